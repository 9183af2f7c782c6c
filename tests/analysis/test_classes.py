import pickle

import pytest
from hypothesis import given

from ll1.analysis.classes import classes
from ll1.analysis.lr.table import NAMES
from tests.support import naive
from tests.support.cases import rows
from tests.support.grammars import ebnf_texts, grammars, read
from tests.support.naive_lr import NaiveLr

MERGING = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"


@given(grammars())
def test_agrees_with_the_definitions(grammar):
    verdicts, slow = classes(grammar)._asdict(), NaiveLr(grammar)
    expected = {"ll1": naive.is_ll1(grammar), **{method: slow.is_member(method) for method in NAMES}}
    assert {name: verdicts[name].member for name in expected} == expected
    assert all(member != bool(reason) for member, reason in verdicts.values())


def test_calgary(corpus):
    for case in rows(corpus / "calgary.jsonl"):
        verdicts = classes(read(case["text"]))._asdict()
        assert {name: verdicts[name].member for name in case["classes"]} == case["classes"], case["name"]


@given(ebnf_texts())
def test_reasons_never_name_a_helper(text):
    assert not any("#" in verdict.reason for verdict in classes(read(text)))


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("E -> E + n | n", "ll1", "E is left-recursive, by `E -> E + n`"),
        ("S -> a | a b", "ll1", "`a` selects both `S -> a` and `S -> a b`"),
        ("S -> a | a", "ll1", "`a` selects both `S -> a` and another that reads the same"),
        (
            "S -> L = R | R\nL -> * R | id\nR -> L",
            "slr1",
            "shift/reduce conflict in state 2: after `id`, with `=` next, it can shift or reduce by `R -> L`",
        ),
        (
            MERGING,
            "lalr1",
            "reduce/reduce conflict in state 6: after `a c`, with `d` next, it can reduce by `A -> c` or reduce by"
            " `B -> c`, only because LR(1) states were merged",
        ),
        ("S -> S | a", "lr1", "after `a`, with the end of the input next, it can accept or reduce by `S -> S`"),
        ("%left +\nE -> E + E | n", "lr1", "after `n + n`, with `+` next, it can shift or reduce by `E -> E + E`"),
        ("%left +\nE -> E + E | n", "precedence", "`+ ⋖ +` by `E -> E + E`, but `+ ⋗ +` by `E -> E + E`"),
        ("S -> S S | a", "precedence", "not an operator grammar: `S -> S S` has no terminal between `S` and `S`"),
        ("S -> a S | ε", "precedence", "not an operator grammar: `S -> ε` is empty"),
    ],
)
def test_reasons(text, name, reason):
    assert getattr(classes(read(text)), name) == (False, reason)


def test_lr1_needs_no_more_states_than_lr0():
    assert classes(read(MERGING), most_states=13).lr1.member is True


def test_gives_up_past_the_budget():
    verdicts = classes(read(MERGING), most_states=3)
    assert [verdict.member for verdict in verdicts] == [False, None, None, None, None, True]
    assert "more than 3 states" in verdicts.lr1.reason


def test_ll1_settles_lr1_past_the_budget():
    verdicts = classes(read("S -> a S | b"), most_states=2)
    assert (verdicts.lalr1.member, verdicts.lr1.member) == (None, True)


def test_can_be_sent_to_another_process():
    verdicts = classes(read(MERGING))
    assert pickle.loads(pickle.dumps(verdicts)) == verdicts


def test_thousands_of_rival_reductions():
    cycle = "".join(f"r{n} -> r{(n + 1) % 2000} a | b\n" for n in range(2000))
    assert classes(read(cycle)).lr1.member is False
