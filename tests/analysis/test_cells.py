from hypothesis import given
from hypothesis import strategies as st

from ll1.analysis.cells import _by_cutting, _by_terminal, cells


@given(st.dictionaries(st.integers(-1, 6), st.integers(0, 31)))
def test_each_terminal_is_under_the_entries_that_claim_it(claims):
    expected = {}
    for t in range(5):
        if entries := tuple(sorted(entry for entry, terminals in claims.items() if terminals >> t & 1)):
            expected[entries] = expected.get(entries, 0) | 1 << t
    assert cells(claims) == expected


@given(st.lists(st.integers(1, 1023), max_size=8))
def test_both_ways_to_find_overlaps_agree_in_order_too(sets):
    assert list(_by_cutting(sets).items()) == list(_by_terminal(sets).items())
