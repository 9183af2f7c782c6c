import pytest
from hypothesis import given
from hypothesis import strategies as st

from ll1.analysis.prefixes import bodies_as_written
from ll1.analysis.recursion import left_recursive
from ll1.grammar.errors import NotApplicableError
from ll1.rewrite.left_factor import left_factor
from tests.support import naive
from tests.support.cases import ANSWERS, name_of
from tests.support.grammars import read, texts
from tests.support.rewriting import namer_of, written

EXERCISES = [case for case in ANSWERS if "rewritten" in case and not left_recursive(read(case["text"]))]


def rewrite(text, rule=None, ebnf=False):
    grammar = read(text)
    return left_factor(grammar, namer_of(grammar, ebnf), rule)


def starts_repeat(grammar):
    leads = [(a, body[:1]) for a, body in zip(grammar.heads, bodies_as_written(grammar), strict=True)]
    return len(set(leads)) < len(leads)


@pytest.mark.parametrize("case", EXERCISES, ids=name_of)
def test_gives_the_textbook_answer(case):
    assert written(rewrite(case["text"]).grammar) == case["rewritten"]


def test_factors_in_place_until_no_prefix_is_left():
    result = rewrite("A -> x | a | y | a b c | a b d\nB -> b | b b", "A").grammar
    assert written(result) == "A -> x | a A' | y\nA' -> b A'' | ε\nA'' -> c | d\nB -> b | b b\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("A -> 'a' | 'a' 'b'", "A -> a [ b ]\n"),
        ("A -> { 'a' 'b' | 'a' 'c' }", "A -> { a ( b | c ) }\n"),
        ("A -> 'x' ( 'a' 'b' | 'a' 'c' )", "A -> x a ( b | c )\n"),
        ("A -> { 'a' } 'b' | { 'a' } 'c'", "A -> { a } ( b | c )\n"),
    ],
)
def test_uses_brackets_in_ebnf(before, after):
    assert written(rewrite(before, ebnf=True).grammar) == after


def test_says_that_a_preference_no_longer_holds():
    assert "%prefer" in rewrite("%prefer A\nA -> a b | a").notes[0]


@given(texts(), st.booleans())
def test_keeps_the_language_and_leaves_no_prefix(text, ebnf):
    grammar = read(text)
    if not starts_repeat(grammar):
        with pytest.raises(NotApplicableError):
            rewrite(text)
        return
    result = rewrite(text, ebnf=ebnf).grammar
    assert naive.sentences(result, 4) == naive.sentences(grammar, 4)
    assert not starts_repeat(result)


def test_copes_with_many_alternatives():
    assert not starts_repeat(rewrite("A -> " + " | ".join(" ".join(str(n)) for n in range(10_000))).grammar)
