"""Nullable, FIRST and FOLLOW as they are worked by hand: pass after pass over the productions, until nothing changes.

This is for showing the working. The sets themselves come from the other files here, far faster.
"""

from collections.abc import Callable
from typing import NamedTuple

from ll1.analysis.first import first
from ll1.analysis.nullable import nullable
from ll1.analysis.reachable import reachable
from ll1.grammar.model import END_BIT, Grammar

_MOST_PASSES = 100
_MOST_VISITS = 2_000_000


class Passes(NamedTuple):
    start: list[int]
    after: list[list[int]]
    """Each nonterminal's value after each pass. Unless the budget ran out, the last pass changes nothing."""

    @property
    def is_complete(self) -> bool:
        return self.after[-1] == [self.start, *self.after][-2]


def nullable_passes(grammar: Grammar) -> Passes:
    """The values are 0 and 1."""

    def visit(a: int, body: tuple[int, ...], empty: list[int]) -> None:
        empty[a] |= all(x >= 0 and empty[x] for x in body)

    return _passes(grammar, [0] * len(grammar.nonterminals), visit)


def first_passes(grammar: Grammar) -> Passes:
    empty = nullable(grammar)

    def visit(a: int, body: tuple[int, ...], firsts: list[int]) -> None:
        for x in body:
            firsts[a] |= firsts[x] if x >= 0 else 1 << ~x
            if x < 0 or not empty[x]:
                break

    return _passes(grammar, [0] * len(empty), visit)


def follow_passes(grammar: Grammar) -> Passes:
    empty, firsts, live = nullable(grammar), first(grammar), reachable(grammar)

    def visit(a: int, body: tuple[int, ...], follows: list[int]) -> None:
        after = follows[a]
        for x in reversed(body if live[a] else ()):
            if x >= 0:
                follows[x] |= after
            after = 1 << ~x if x < 0 else firsts[x] | after * empty[x]

    return _passes(grammar, [END_BIT * (a == grammar.start) for a in range(len(empty))], visit)


def _passes(grammar: Grammar, start: list[int], visit: Callable[[int, tuple[int, ...], list[int]], None]) -> Passes:
    passes, values = Passes(start, []), list(start)
    for _ in range(max(2, min(_MOST_PASSES, _MOST_VISITS // (len(grammar.bodies) + 1) // 4))):
        for a, body in zip(grammar.heads, grammar.bodies, strict=True):
            visit(a, body, values)
        # A set can take kilobytes, so one that has not changed is kept only once.
        before = passes.after[-1] if passes.after else start
        values = [old if old == new else new for old, new in zip(before, values, strict=True)]
        passes.after.append(list(values))
        if passes.is_complete:
            break
    return passes
