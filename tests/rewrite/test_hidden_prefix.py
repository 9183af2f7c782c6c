import pytest
from hypothesis import given
from hypothesis import strategies as st

from ll1.grammar.errors import NotApplicableError
from ll1.rewrite.hidden_prefix import factor_hidden_prefix, has_hidden_prefix
from tests.support import naive
from tests.support.grammars import read, texts
from tests.support.rewriting import namer_of, written


def rewrite(text, rule=None, ebnf=False):
    grammar = read(text)
    return factor_hidden_prefix(grammar, namer_of(grammar, ebnf), rule)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("s -> a | x\nx -> a b", "s -> a s'\ns' -> b | ε\n"),
        ("s -> p | a | q x | x\nx -> a b", "s -> p | a s' | q x\ns' -> b | ε\nx -> a b\n"),
        ("s -> x | y\nx -> t a\ny -> t b\nt -> c | d", "s -> t s'\ns' -> a | b\nt -> c | d\n"),
        ("s -> x | y\nx -> a x | b\ny -> a y | c", "s -> a s | b | c\n"),
    ],
)
def test_brings_out_the_prefix(before, after):
    assert written(rewrite(before, "s").grammar) == after


def test_uses_brackets_in_ebnf_and_says_what_it_removed():
    result = rewrite("s -> { 'a' | x }\nx -> 'a' 'b'", ebnf=True)
    assert written(result.grammar) == "s -> { a [ b ] }\n"
    assert result.notes == ("Removed x, which nothing uses any more.",)


def test_goes_one_level_where_there_is_no_end_to_it():
    result = rewrite("s -> x | y\nx -> a x b | 0\ny -> a y c | 1", "s").grammar
    assert written(result).startswith("s -> a s' | 0 | 1\ns' -> x b | y c\n")


@pytest.mark.parametrize("text", ["s -> a | b", "s -> a | x\nx -> x b | a", "%prefer x\ns -> a | x\nx -> a b | a"])
def test_does_not_apply(text):
    assert not has_hidden_prefix(read(text), "s")
    with pytest.raises(NotApplicableError):
        rewrite(text, "s")


@given(texts(), st.booleans())
def test_keeps_the_language_and_applies_when_it_says_so(text, ebnf):
    grammar = read(text)
    if has_hidden_prefix(grammar, "S"):
        result = rewrite(text, "S", ebnf).grammar
        assert result.rules != grammar.rules
        assert naive.sentences(result, 4) == naive.sentences(grammar, 4)
    else:
        with pytest.raises(NotApplicableError):
            rewrite(text, "S", ebnf)
