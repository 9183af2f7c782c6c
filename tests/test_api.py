import pytest

import ll1

SUMS = "E -> E + n | n\n"


def test_check_sets_and_fix():
    assert [found["code"] for found in ll1.check(SUMS)["diagnostics"]] == ["left-recursion"]
    assert ll1.sets(SUMS)["follow"] == {"E": ["+", "$"]}
    assert ll1.check(ll1.fix(SUMS)) == {"ll1": True, "diagnostics": []}


@pytest.mark.parametrize("function", [ll1.sets, ll1.fix])
def test_a_syntax_error_is_raised(function):
    with pytest.raises(ll1.Ll1Error, match="line 1"):
        function("S -> 'a")
