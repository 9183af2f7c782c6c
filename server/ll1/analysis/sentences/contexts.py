"""The shortest sentence around each nonterminal."""

from collections.abc import Container, Iterator
from itertools import chain, compress
from typing import NamedTuple

from ll1.analysis.reachable import reachable
from ll1.analysis.sentences.shortest import nearest, productive_alternatives, shortest
from ll1.grammar.model import Grammar, per_grammar

Place = tuple[int, int]
"""A production, and a position in its body."""


class Surroundings(NamedTuple):
    lengths: dict[int, int]
    """For each nonterminal that takes part in a sentence, the fewest tokens before and after it."""
    places: dict[int, Place]
    """Where it stands in that sentence. The start symbol has no place."""

    def path(self, grammar: Grammar, a: int) -> Iterator[Place]:
        """From `a` up to the start symbol."""
        while place := self.places.get(a):
            yield place
            a = grammar.heads[place[0]]


def surroundings(grammar: Grammar, closed: Container[int] = ()) -> Surroundings:
    """The paths do not pass through `closed` rules."""
    lengths, alternatives = shortest(grammar).lengths, productive_alternatives(grammar)

    def edges(a: int) -> Iterator[tuple[int, int, Place]]:
        for p in () if a in closed else alternatives[a]:
            body = grammar.bodies[p]
            if body and max(body) >= 0:
                total = sum([1 if x < 0 else lengths[x] for x in body])
                for position, x in enumerate(body):
                    if x >= 0:
                        yield total - lengths[x], x, (p, position)

    return Surroundings(*nearest({grammar.start: 0}, edges))


@per_grammar
def contexts(grammar: Grammar) -> Surroundings:
    return surroundings(grammar)


@per_grammar
def live_uses(grammar: Grammar) -> list[list[Place]]:
    """Where each nonterminal stands in the productions that take part in a sentence."""
    uses: list[list[Place]] = [[] for _ in grammar.nonterminals]
    bodies, alternatives = grammar.bodies, productive_alternatives(grammar)
    # Where every rule is productive, the search for shortest contexts can be spared.
    if alternatives is grammar.alternatives:
        live = reachable(grammar)
    else:
        live = [a in contexts(grammar).lengths for a in range(len(uses))]
    for p in chain.from_iterable(compress(alternatives, live)):
        for position, x in enumerate(bodies[p]):
            if x >= 0:
                uses[x].append((p, position))
    return uses
