import json
from pathlib import Path

import pytest

PALINDROMES = "S -> a S a | b S b | ε", "T -> a T a | b T b | ε"


@pytest.fixture
def compare(ll1):
    def run(first, second, *options):
        Path("a.ll1").write_text(first, encoding="utf-8")
        Path("b.ll1").write_text(second, encoding="utf-8")
        return ll1("compare", "a.ll1", "b.ll1", *options)

    return run


@pytest.mark.parametrize(
    ("first", "second", "code", "text"),
    [
        ("E -> E + n | n", "E -> n T\nT -> + n | ε", 1, "`n + n + n` is in a.ll1 but not in b.ll1"),
        ("S -> a", "S -> a | ε", 1, "the empty sentence, ε, is in b.ll1 but not in a.ll1"),
        ("S -> a b | a c", "S -> a T\nT -> b | c", 0, "a.ll1 and b.ll1 have the same sentences"),
        (*PALINDROMES, 0, "a.ll1 and b.ll1 have the same sentences of up to 12 tokens"),
    ],
)
def test_text(compare, first, second, code, text):
    assert compare(first, second) == (code, text + "\n", "")


def test_json(compare):
    assert json.loads(compare("S -> a", "S -> a | b c", "--format", "json").out) == {
        "difference": {"sentence": ["b", "c"], "in": "b.ll1", "not_in": "a.ll1"},
        "length": 1,
        "equal": False,
    }


def test_a_length_that_was_asked_for_and_not_reached_is_a_limit(compare):
    assert "the budget ran out there" in compare(*PALINDROMES, "--budget", 500).out
    run = compare(*PALINDROMES, "--budget", 500, "--length", 12)
    assert (run.code, run.out) == (2, "")
    assert "the budget ran out before 12 tokens; they agree up to" in run.err


def test_standard_input_only_once(ll1):
    assert ll1("compare", "-", "-").code == 2
