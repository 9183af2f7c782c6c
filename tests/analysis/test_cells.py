from hypothesis import given
from hypothesis import strategies as st

from ll1.analysis.cells import cells


@given(st.dictionaries(st.integers(-1, 6), st.integers(0, 31)))
def test_each_terminal_is_under_the_entries_that_claim_it(claims):
    expected = {}
    for t in range(5):
        if entries := tuple(sorted(entry for entry, terminals in claims.items() if terminals >> t & 1)):
            expected[entries] = expected.get(entries, 0) | 1 << t
    assert cells(claims) == expected
