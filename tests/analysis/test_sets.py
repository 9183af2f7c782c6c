import pytest
from hypothesis import given

from ll1.analysis.conflicts import conflicts
from ll1.analysis.first import first
from ll1.analysis.follow import follow
from ll1.analysis.nullable import nullable, productive
from ll1.analysis.passes import first_passes, follow_passes, nullable_passes
from ll1.analysis.reachable import reachable
from ll1.analysis.recursion import cycles, left_recursions, left_recursive
from ll1.analysis.table import contested, is_ll1, row
from ll1.grammar.model import members
from tests.support import naive
from tests.support.cases import ANSWERS, name_of, rows
from tests.support.grammars import read, texts


def names(grammar, flags):
    return {name for name, flag in zip(grammar.nonterminals, flags, strict=True) if flag}


def labelled(grammar, masks):
    return {name: sorted(grammar.labels(mask)) for name, mask in zip(grammar.nonterminals, masks, strict=True)}


def check_sets(grammar, case):
    assert names(grammar, nullable(grammar)) == set(case["nullable"])
    assert labelled(grammar, first(grammar)) == {name: sorted(found) for name, found in case["first"].items()}
    assert labelled(grammar, follow(grammar)) == {name: sorted(found) for name, found in case["follow"].items()}


@given(texts().map(read))
def test_sets_and_table_equal_the_naive_ones(grammar):
    def sets(masks):
        return {a: {grammar.terminals[t] for t in members(m)} for a, m in zip(grammar.nonterminals, masks, strict=True)}

    assert names(grammar, nullable(grammar)) == naive.nullable(grammar)
    assert names(grammar, productive(grammar)) == naive.productive(grammar)
    assert names(grammar, reachable(grammar)) == naive.reachable(grammar)
    assert sets(first(grammar)) == {name: starts - {None} for name, starts in naive.first(grammar).items()}
    assert sets(follow(grammar)) == naive.follow(grammar)
    every_row = ((name, row(grammar, a)) for a, name in enumerate(grammar.nonterminals))
    assert {(a, grammar.terminals[t]): ps for a, cells in every_row for t, ps in cells.items()} == naive.table(grammar)
    assert is_ll1(grammar) == naive.is_ll1(grammar)


@given(texts().map(read))
def test_recursions_are_real_paths_through_every_recursive_rule(grammar):
    assert {grammar.nonterminals[a] for a in left_recursive(grammar)} == naive.left_recursive(grammar)
    for found, expected in ((left_recursions, naive.left_recursive), (cycles, naive.cyclic)):
        paths = [recursion.path for recursion in found(grammar)]
        assert {grammar.productions[p][0] for path in paths for p, _ in path} == expected(grammar)
        for path in paths:
            for (p, position), (following, _) in zip(path, path[1:] + path[:1], strict=True):
                assert grammar.bodies[p][position] == grammar.heads[following]
                assert set(grammar.productions[p][1][:position]) <= naive.nullable(grammar)


@given(texts().map(read))
def test_each_token_of_a_conflict_selects_two_of_its_productions(grammar):
    table = naive.table(grammar)
    for conflict in conflicts(grammar):
        assert conflict.terminals
        for t in members(conflict.terminals):
            cell = table[grammar.nonterminals[conflict.rule], grammar.terminals[t]]
            assert len(set(cell) & set(conflict.productions)) >= 2


@given(texts().map(read))
def test_passes_end_in_the_same_sets(grammar):
    for passes, expected in ((nullable_passes, nullable), (first_passes, first), (follow_passes, follow)):
        assert passes(grammar).is_complete
        assert passes(grammar).after[-1] == expected(grammar)


@pytest.mark.parametrize("case", ANSWERS, ids=name_of)
def test_textbook_answers(case):
    grammar = read(case["text"])
    check_sets(grammar, case)
    assert sorted(grammar.nonterminals[a] for a in left_recursive(grammar)) == case["left_recursive"]
    assert {name: found for name, found in labelled(grammar, contested(grammar)).items() if found} == case["conflicts"]
    assert is_ll1(grammar) == case["ll1"]


def test_calgary_grammars(corpus):
    for case in rows(corpus / "calgary.jsonl"):
        grammar = read(case["text"])
        check_sets(grammar, case)
        assert is_ll1(grammar) == case["classes"]["ll1"], case["name"]


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("postgres", (705, 3282, 110, 42162)),
        ("c11", (81, 286, 28, 754)),
        ("jq", (29, 167, 10, 192)),
        ("webidl", (117, 312, 0, 0)),
    ],
)
def test_known_figures_of_real_grammars(corpus, name, figures):
    grammar = read((corpus / f"{name}.ll1").read_text(encoding="utf-8"))
    cells = sum(mask.bit_count() for mask in contested(grammar))
    assert (len(grammar.nonterminals), len(grammar.productions), len(left_recursive(grammar)), cells) == figures
