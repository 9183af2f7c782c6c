import pytest
from hypothesis import given

from ll1.analysis.lr.table import NAMES, SHIFT, cells_of, lr_table, merged_states
from ll1.grammar.errors import LimitError
from ll1.grammar.model import members
from tests.support.cases import ANSWERS, name_of
from tests.support.grammars import grammars, read
from tests.support.naive_lr import NOTHING, NaiveLr


def items_of(table, state):
    items, terminals = table.items, table.grammar.terminals
    return frozenset(
        (items.production_of[item], items.dot_of(item), t)
        for item, _, lookaheads in table.item_set(state)
        for t in (NOTHING, *(terminals[t] for t in members(lookaheads or 0)))
    )


def row_of(table, state):
    row = cells_of(table.actions(state))
    return {table.grammar.terminals[t]: set(actions) for actions, terminals in row.items() for t in members(terminals)}


def core(state):
    return frozenset(item[:2] for item in state)


@pytest.mark.parametrize("method", NAMES)
@given(grammar=grammars())
def test_agrees_with_the_textbook_construction(grammar, method):
    table, naive = lr_table(grammar, method), NaiveLr(grammar)
    key = core if method in ("lr0", "slr1") else frozenset
    expected = {key(state): naive.row(state, method) for state in naive.states(method)}
    assert len(table.states) == len(expected)
    assert {key(items_of(table, state)): row_of(table, state) for state in table.states} == expected
    same = frozenset if method == "lr1" else core
    for state in table.states:
        for x, target in table.transitions(state):
            assert same(naive.goto(items_of(table, state), table.grammar.symbol(x))) == same(items_of(table, target))


@given(grammars())
def test_merged_states_add_up_to_the_lalr_state(grammar):
    lalr, canonical = lr_table(grammar, "lalr1"), lr_table(grammar, "lr1")
    for state, merged in enumerate(merged_states(canonical)):
        assert items_of(lalr, state) == frozenset().union(*(items_of(canonical, other) for other in merged))


@pytest.mark.parametrize("case", [case for case in ANSWERS if "lr" in case], ids=name_of)
def test_known_answers(case):
    tables = {method: lr_table(read(case["text"]), method) for method in NAMES}
    found = {method: {"states": len(t.states), "member": not any(t.conflicts())} for method, t in tables.items()}
    assert found == case["lr"]


@pytest.mark.parametrize(("name", "states", "conflicts"), [("c11", 499, 2), ("postgres", 6220, 1454)])
def test_real_grammars(corpus, name, states, conflicts):
    table = lr_table(read((corpus / f"{name}.ll1").read_text(encoding="utf-8")), "lalr1")
    assert (len(table.states), sum(c.terminals.bit_count() for c in table.conflicts())) == (states, conflicts)


@pytest.mark.parametrize(
    ("text", "method", "entered_on"),
    [
        ("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", "lr0", "E T F ( id + * E T F )"),
        ("S -> L = R | R\nL -> * R | id\nR -> L", "lr0", "S L R * id = R L R"),
        ("S -> C C\nC -> c C | d", "lr1", "S C c d C c d C C"),
    ],
)
def test_states_are_numbered_in_order_of_discovery(text, method, entered_on):
    table = lr_table(read(text), method)
    assert table.grammar.show(map(table.entered_on, table.states[1:])) == entered_on


@pytest.mark.parametrize(
    ("text", "production"),
    [
        ("S -> a S'\nS' -> b", "S'' -> S"),
        ("S -> a S'", "S'' -> S"),
        ("<goal> ::= a", "<goal'> -> <goal>"),
        ("A -> a\nZ -> A $\n%start Z", "Z -> A $"),
        ("Z -> A $\nA -> ( Z )", "Z' -> Z"),
    ],
)
def test_the_start_production(text, production):
    assert lr_table(read(text), "lr0").items.show_production(0) == production


def test_a_written_end_marker_adds_no_state():
    rest = "S -> ( L ) | x\nL -> S | L , S"
    assert len(lr_table(read("S' -> S $\n" + rest), "lr0").states) == len(lr_table(read(rest), "lr0").states) == 9


@pytest.mark.parametrize(
    ("directives", "body", "taken"),
    [
        ("%left +", "E + E", {1}),
        ("%right +", "E + E", {SHIFT}),
        ("%nonassoc +", "E + E", None),
        ("%left -", "E + E", {SHIFT, 1}),
        ("%left +\n%left low\n", "E + E %prec low", {1}),
        ("%left low\n%left +\n", "E + E %prec low", {SHIFT}),
        ("%left +", "E + x E", {SHIFT, 1}),
    ],
)
def test_precedence(directives, body, taken):
    table = lr_table(read(f"{directives}\nE -> {body} | n"), "lalr1")
    assert row_of(table, table.states[-1]).get("'+") == taken
    assert any(table.conflicts(precedence=False))


def test_budget_of_states():
    grammar = read("S -> C C\nC -> c C | d")
    assert len(lr_table(grammar, "lr1", 10).states) == 10
    with pytest.raises(LimitError, match=r"LR\(1\) automaton has more than 9 states"):
        lr_table(grammar, "lr1", 9)
    with pytest.raises(LimitError, match=r"LR\(0\) automaton has more than 6 states"):
        lr_table(grammar, "lalr1", 6)


def test_a_long_chain():
    grammar = read("".join(f"r{n} -> a r{n + 1}\n" for n in range(3000)) + "r3000 -> b")
    assert [len(lr_table(grammar, method).states) for method in NAMES] == [6003] * 4
