"""Shortest inputs after which a rule is next, and after which it is next with a given terminal following it."""

from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from heapq import heappop, heappush
from itertools import compress, count

from ll1.analysis.first import first
from ll1.analysis.follow import right_components, right_corners
from ll1.analysis.nullable import nullable
from ll1.analysis.sentences.contexts import Place
from ll1.analysis.sentences.shortest import NEVER, Phrase, nearest, phrase_of, shortest
from ll1.grammar.graph import digraph
from ll1.grammar.model import END_BIT, Grammar


class Way:
    """A place in a production, and the way to that production's rule. The way to the start symbol has neither."""

    __slots__ = ("_prefix", "length", "outer", "place")

    def __init__(self, length: int, outer: "Way | None" = None, place: Place = (0, 0)) -> None:
        self.length = length
        self.outer = outer
        self.place = place
        self._prefix = None if outer else Phrase()

    def prefix(self, grammar: Grammar) -> Phrase:
        """Kept at each step, so that the rules of a long chain share the work."""
        way, unknown = self, []
        while way._prefix is None:
            assert way.outer is not None
            unknown.append(way)
            way = way.outer
        prefix = way._prefix
        for way in reversed(unknown):
            p, position = way.place
            way._prefix = prefix = prefix.then(phrase_of(grammar, grammar.bodies[p][:position]))
        return prefix


class Reach:
    """Uses only the given alternatives of each rule."""

    def __init__(self, grammar: Grammar, alternatives: list[list[int]]) -> None:
        self._grammar, self._alternatives = grammar, alternatives
        self._empty, self._lengths = nullable(grammar), shortest(grammar).lengths
        self._distances, self._places = nearest({grammar.start: 0}, self._edges)
        self._ways = {grammar.start: Way(0)}

    @cached_property
    def first(self) -> list[int]:
        grammar = self._grammar
        if self._alternatives is grammar.alternatives:
            return first(grammar)
        corners: list[list[int]] = [[] for _ in self._alternatives]
        terminals = [0] * len(corners)
        for a, alternatives in enumerate(self._alternatives):
            for p in alternatives:
                for x in grammar.bodies[p]:
                    if x < 0:
                        terminals[a] |= 1 << ~x
                        break
                    corners[a].append(x)
                    if not self._empty[x]:
                        break
        return digraph(corners, terminals)

    def to(self, a: int) -> Way | None:
        if a not in self._distances:
            return None
        unknown = []
        while a not in self._ways:
            unknown.append(a)
            a = self._grammar.heads[self._places[a][0]]
        way = self._ways[a]
        for a in reversed(unknown):
            way = self._ways[a] = Way(self._distances[a], way, self._places[a])
        return way

    def followed(self, wanted: Mapping[int, int]) -> dict[int, list[tuple[int, Way]]]:
        """For rules and the terminals wanted after them: shortest first, ways with the terminals that follow there.

        Dijkstra's algorithm, for all terminals at once. A terminal enters where it is written after a rule, and
        sinks into the rules that end that one.
        """
        corners, endings = right_corners(self._grammar), cache(self._endings)
        needed = digraph(corners, [wanted.get(a, 0) for a in range(len(corners))], right_components(self._grammar))
        queue = [(0, 0, self._grammar.start, END_BIT, self._ways[self._grammar.start])]
        for x, terminals, way in self._entries(needed):
            heappush(queue, (way.length, len(queue), x, terminals, way))
        order = count(len(queue))
        found: dict[int, list[tuple[int, Way]]] = {a: [] for a in wanted}
        while queue:
            length, _, a, terminals, way = heappop(queue)
            if not (terminals := terminals & needed[a]):
                continue
            needed[a] ^= terminals
            if a in found:
                found[a].append((terminals, way))
            for x, before, place in endings(a):
                if terminals & needed[x]:
                    heappush(queue, (length + before, next(order), x, terminals, Way(length + before, way, place)))
        return found

    def _edges(self, a: int) -> Iterator[tuple[int, int, Place]]:
        bodies, lengths = self._grammar.bodies, self._lengths
        for p in self._alternatives[a]:
            before = 0
            for position, x in enumerate(bodies[p]):
                if x < 0:
                    before += 1
                else:
                    yield before, x, (p, position)
                    before += lengths[x]

    def _endings(self, a: int) -> list[tuple[int, int, Place]]:
        """The nonterminals that can end the rule, each with the fewest tokens before it there."""
        bodies, lengths, endings = self._grammar.bodies, self._lengths, []
        for p in self._alternatives[a]:
            body = bodies[p]
            position = len(body) - 1
            if position < 0 or body[position] < 0:
                continue
            before = sum([1 if x < 0 else lengths[x] for x in body])
            while position >= 0 and (x := body[position]) >= 0:
                before -= lengths[x]
                if before < NEVER:
                    endings.append((x, before, (p, position)))
                if lengths[x]:
                    break
                position -= 1
        return endings

    def _entries(self, needed: list[int]) -> Iterator[tuple[int, int, Way]]:
        """Each use of a rule that has needed terminals after it in the same production."""
        bodies, lengths, firsts = self._grammar.bodies, self._lengths, self.first
        in_need = set(compress(count(), needed))
        for a, distance in self._distances.items():
            for p in self._alternatives[a]:
                body = bodies[p]
                if in_need.isdisjoint(body[:-1]):
                    continue
                after, before = 0, distance + sum([1 if x < 0 else lengths[x] for x in body])
                for position in reversed(range(len(body))):
                    x = body[position]
                    if x < 0:
                        after, before = 1 << ~x, before - 1
                        continue
                    before -= lengths[x]
                    if after & needed[x] and before < NEVER:
                        yield x, after, Way(before, self.to(a), (p, position))
                    after = firsts[x] if lengths[x] else after | firsts[x]
