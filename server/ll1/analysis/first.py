"""FIRST sets, as bit masks without ε."""

from collections.abc import Iterable
from typing import NamedTuple

from ll1.analysis.nullable import nullable
from ll1.grammar.graph import components, digraph
from ll1.grammar.model import Grammar, per_grammar


class LeftCorners(NamedTuple):
    """What each rule's alternatives can start with, looking past nullable symbols."""

    nonterminals: list[list[int]]
    terminals: list[int]
    order: list[list[int]]
    """The strongly connected components of `nonterminals`."""


@per_grammar
def left_corners(grammar: Grammar) -> LeftCorners:
    empty = nullable(grammar)
    nonterminals: list[list[int]] = [[] for _ in grammar.nonterminals]
    terminals = [0] * len(nonterminals)
    for a, body in zip(grammar.heads, grammar.bodies, strict=True):
        for x in body:
            if x < 0:
                terminals[a] |= 1 << ~x
                break
            nonterminals[a].append(x)
            if not empty[x]:
                break
    return LeftCorners(nonterminals, terminals, components(nonterminals))


@per_grammar
def first(grammar: Grammar) -> list[int]:
    return digraph(*left_corners(grammar))


def first_of(grammar: Grammar, symbols: Iterable[int]) -> tuple[int, bool]:
    """FIRST of a sequence, and whether it is nullable."""
    firsts, empty = first(grammar), nullable(grammar)
    terminals = 0
    for x in symbols:
        if x < 0:
            return terminals | 1 << ~x, False
        terminals |= firsts[x]
        if not empty[x]:
            return terminals, False
    return terminals, True
