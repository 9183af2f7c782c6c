"""Each nonterminal's shortest sentence. One may have 2^60 tokens, so only the ends of a long one are ever spelt out."""

from collections.abc import Callable, Iterable, Mapping
from heapq import heappop, heappush
from typing import NamedTuple, TypeVar

from ll1.grammar.model import Grammar, per_grammar

T = TypeVar("T")

VAST = 1 << 64
"""Lengths are exact below this, and stop growing here: 50,000 doublings would fill the memory with digits."""
NEVER = 1 << 128
"""The length of what derives no sentence. No sum of real lengths comes near it."""

_KEPT = 50  # tokens at each end of a long phrase


class Shortest(NamedTuple):
    lengths: list[int]
    productions: list[int]
    """The one that starts each shortest derivation, or -1. Following them always ends."""


@per_grammar
def shortest(grammar: Grammar) -> Shortest:
    """Knuth's generalisation of Dijkstra's algorithm. Among equals, the earlier production wins."""
    heads, count = grammar.heads, len(grammar.nonterminals)
    users: list[list[int]] = [[] for _ in range(count)]
    sums = list(map(len, grammar.bodies))
    missing = [0] * len(sums)
    best = [(NEVER, -1)] * count
    for p, body in enumerate(grammar.bodies):
        for x in body:
            if x >= 0:
                users[x].append(p)
                missing[p] += 1
        if not missing[p] and sums[p] < best[heads[p]][0]:
            best[heads[p]] = sums[p], p
    ready = sorted([each for each in best if each[1] >= 0])
    lengths, productions = [NEVER] * count, [-1] * count
    while ready:
        length, p = heappop(ready)
        a = heads[p]
        if productions[a] < 0:
            lengths[a], productions[a] = length, p
            for user in users[a]:
                sums[user] += length - 1
                missing[user] -= 1
                if not missing[user] and (found := (min(sums[user], VAST), user)) < best[heads[user]]:
                    best[heads[user]] = found
                    heappush(ready, found)
    return Shortest(lengths, productions)


def length_of(grammar: Grammar, symbols: Iterable[int]) -> int:
    """Of the shortest sentence that the symbols derive; `NEVER` or more if there is none."""
    lengths = shortest(grammar).lengths
    return sum([1 if x < 0 else lengths[x] for x in symbols])


@per_grammar
def productive_alternatives(grammar: Grammar) -> list[list[int]]:
    """`grammar.alternatives` itself, or a copy without those that derive no sentence."""
    if NEVER not in shortest(grammar).lengths:
        return grammar.alternatives
    return [[p for p in rule if length_of(grammar, grammar.bodies[p]) < NEVER] for rule in grammar.alternatives]


class Phrase(NamedTuple):
    """Terminals, numbered as in a body. Unless some are `omitted`, all are in `head`."""

    head: tuple[int, ...] = ()
    omitted: int = 0
    tail: tuple[int, ...] = ()

    @property
    def length(self) -> int:
        return min(len(self.head) + self.omitted + len(self.tail), VAST)

    def then(self, other: "Phrase") -> "Phrase":
        if not self.head or not other.head:
            return self if self.head else other
        if not self.omitted and not other.omitted:
            return Phrase(self.head + other.head).abbreviated(_KEPT)
        head = self.head if self.omitted else (self.head + other.head)[:_KEPT]
        tail = other.tail if other.omitted else (self.tail + other.head)[-_KEPT:]
        return Phrase(head, min(self.length + other.length, VAST) - 2 * _KEPT, tail)

    def abbreviated(self, kept: int) -> "Phrase":
        """With at most this many tokens at each end."""
        if self.length <= 2 * kept:
            return self
        head, tail = self.head[:kept], (self.tail or self.head)[-kept:]
        return Phrase(head, self.length - len(head) - len(tail), tail)

    def show(self, grammar: Grammar) -> str:
        if not self.omitted:
            return grammar.show(self.head)
        count = f"{self.omitted:,}" if self.length < VAST else "countless"
        return f"{grammar.show(self.head)} … {count} more … {grammar.show(self.tail)}"


def phrase_of(grammar: Grammar, symbols: Iterable[int]) -> Phrase:
    """The shortest sentence of productive symbols."""
    known, productions = _phrases(grammar), shortest(grammar).productions
    symbols = list(symbols)
    pending = [x for x in symbols if x not in known]
    while pending:
        x = pending.pop()
        if x < 0:
            known[x] = Phrase((x,))
        elif x not in known:
            body = grammar.bodies[productions[x]]
            if unknown := [y for y in body if y not in known]:
                pending += [x, *unknown]
            else:
                known[x] = _joined(known, body)
    return _joined(known, symbols)


@per_grammar
def _phrases(grammar: Grammar) -> dict[int, Phrase]:
    return {}


def _joined(known: dict[int, Phrase], symbols: Iterable[int]) -> Phrase:
    result = Phrase()
    for x in symbols:
        result = result.then(known[x])
    return result


def nearest(
    roots: Mapping[int, int], edges: Callable[[int], Iterable[tuple[int, int, T]]]
) -> tuple[dict[int, int], dict[int, T]]:
    """Dijkstra's algorithm from roots at given distances, over edges of (length, successor, label).

    Gives the distance of each node that is reached, and the label of the edge that leads to it.
    """
    distances = dict(roots)
    labels: dict[int, T] = {}
    queue = sorted((distance, node) for node, distance in roots.items())
    while queue:
        distance, node = heappop(queue)
        if distance == distances[node]:
            for length, successor, label in edges(node):
                if distance + length < distances.get(successor, NEVER):
                    distances[successor], labels[successor] = distance + length, label
                    heappush(queue, (distance + length, successor))
    return distances, labels
