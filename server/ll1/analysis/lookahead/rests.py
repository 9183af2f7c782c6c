"""What is left of a body, as linked lists in which equal rests are one object."""

from collections.abc import Sequence

from ll1.analysis.first import first
from ll1.analysis.nullable import nullable
from ll1.analysis.sentences.shortest import productive_alternatives
from ll1.grammar.model import Grammar, per_grammar


class Rest:
    __slots__ = ("first", "next", "symbol", "vanishes")

    def __init__(self, symbol: int, after: "Rest | None", terminals: int, vanishes: bool) -> None:
        self.symbol = symbol
        self.next = after
        """None for the empty rest, whose symbol means nothing."""
        self.first = terminals
        self.vanishes = vanishes


EMPTY = Rest(0, None, 0, True)


class Rests:
    """Made a production at a time, as they are needed."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._first, self._nullable = grammar, first(grammar), nullable(grammar)
        self._known: dict[tuple[int, Rest], Rest] = {}
        self._bodies: dict[int, list[Rest]] = {}
        self._alternatives: dict[int, tuple[int, list[int]]] = {}

    def of(self, p: int, position: int = 0) -> Rest:
        if p not in self._bodies:
            self._bodies[p] = self.ends_of(self._grammar.bodies[p])
        return self._bodies[p][~position]

    def ends_of(self, symbols: Sequence[int]) -> list[Rest]:
        """From the empty one up to the whole."""
        known, ends = self._known, [rest := EMPTY]
        for x in reversed(symbols):
            if not (longer := known.get(key := (x, rest))):
                if x >= 0 and self._nullable[x]:
                    longer = known[key] = Rest(x, rest, self._first[x] | rest.first, rest.vanishes)
                else:
                    longer = known[key] = Rest(x, rest, 1 << ~x if x < 0 else self._first[x], False)
            ends.append(rest := longer)
        return ends

    def alternatives(self, a: int) -> tuple[int, list[int]]:
        """Those that are one terminal, as a mask, and the others."""
        if a not in self._alternatives:
            words, others, bodies = 0, [], self._grammar.bodies
            for p in productive_alternatives(self._grammar)[a]:
                if len(bodies[p]) == 1 and bodies[p][0] < 0:
                    words |= 1 << ~bodies[p][0]
                else:
                    others.append(p)
            self._alternatives[a] = words, others
        return self._alternatives[a]


@per_grammar
def rests(grammar: Grammar) -> Rests:
    return Rests(grammar)
