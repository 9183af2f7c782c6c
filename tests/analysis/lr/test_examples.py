from itertools import combinations

import pytest
from hypothesis import given

from ll1.analysis.lr.examples import Examples, examples_for
from ll1.analysis.lr.table import NAMES, lr_table
from ll1.grammar.errors import LimitError
from ll1.grammar.model import members
from tests.support.grammars import grammars, read
from tests.support.naive_lr import NaiveLr

DANGLING_ELSE = "S -> if c then S | if c then S else S | s"


def first_example(text):
    table = lr_table(read(text), "lalr1")
    return table, examples_for(table).of(next(table.conflicts()))[0]


@pytest.mark.parametrize("method", NAMES)
@given(grammar=grammars())
def test_every_conflicting_cell_has_a_way_into_its_state(grammar, method):
    table = lr_table(grammar, method)
    examples = examples_for(table)
    for conflict in table.conflicts():
        found = examples.of(conflict)
        assert sum(example.conflict.terminals for example in found) == conflict.terminals
        for example in found:
            state = 0
            for x in example.stack.head:
                state = table.goto[state][x]
            assert state == conflict.state


@given(grammars())
def test_two_actions_are_right_after_the_example_if_they_ever_are(grammar):
    table, canonical, naive = lr_table(grammar, "lalr1"), lr_table(grammar, "lr1"), NaiveLr(grammar)
    real = {(canonical.cores[c.state], t) for c in canonical.conflicts() for t in members(c.terminals)}
    examples = examples_for(table)
    for conflict in table.conflicts():
        for example in examples.of(conflict):
            row = naive.row(naive.after(map(table.grammar.symbol, example.stack.head)), "lr1")
            for t in members(example.conflict.terminals):
                assert example.suits
                assert set(example.suits) <= row[grammar.terminals[t]]
                assert (example.suits in combinations(conflict.actions, 2)) == ((conflict.state, t) in real)


def test_the_dangling_else_needs_two_ifs():
    table, example = first_example(DANGLING_ELSE)
    assert example.prefix.show(table.grammar) == "if c then if c then s"


def test_a_vast_input_is_abbreviated():
    doubling = "".join(f"r{n} -> r{n + 1} r{n + 1}\n" for n in range(60))
    _, example = first_example(f"S -> r0 A\nA -> ε | ε\n{doubling}r60 -> x")
    assert example.prefix.length == 2**60


def test_no_input_passes_a_rule_without_sentences():
    _, example = first_example("S -> U A\nU -> u U\nA -> ε | ε")
    assert example.prefix is None


def test_without_a_budget_the_shortest_way_is_taken():
    table = lr_table(read(DANGLING_ELSE), "lalr1")
    examples = Examples(table, table, most_steps=0)
    assert examples.of(next(table.conflicts()))[0].prefix.show(table.grammar) == "if c then s"
    with pytest.raises(LimitError):
        examples.lr1_conflict(table.conflicts())
