"""How many tokens decide a conflict, whatever came before it: the strong LL(k) condition for one choice.

All the alternatives are run side by side on every input that two of them fit, over one graph-structured stack.
FIRST_k sets are never built: with 500 terminals they would not fit in memory.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from typing import NamedTuple

from ll1.analysis.follow import follow
from ll1.analysis.lookahead.rests import EMPTY, Rest, rests
from ll1.analysis.nullable import nullable
from ll1.analysis.sentences.contexts import live_uses
from ll1.analysis.sentences.sets import partition
from ll1.analysis.sentences.shortest import NEVER, length_of, productive_alternatives
from ll1.analysis.table import starts
from ll1.grammar.model import END_BIT, Grammar, members

MOST_LOOKAHEAD = 4


class _Call:
    """A rule being read, and what is left to read once it ends."""

    __slots__ = ("outer", "returns", "rivals")

    def __init__(self, rivals: int = 0, outer: int | None = None) -> None:
        self.rivals = rivals
        """The alternatives that it serves, as a mask."""
        self.outer = outer
        """The rule, if it began before the choice. It may then return to any place where it is used."""
        self.returns: list[_Item] = []


_Item = tuple[Rest, _Call]


class Overlap(NamedTuple):
    """Next tokens that several productions fit."""

    path: tuple[int, ...]
    """A set of terminals for each token. Any choice among them will do."""
    productions: tuple[int, ...]

    def is_final(self, k: int) -> bool:
        """Whether k tokens show no more than these."""
        return len(self.path) == k or bool(self.path[-1] & END_BIT)


class Decision(NamedTuple):
    branches: list[tuple[int, "Decision | int"]]
    """Sets of terminals, each with the production that it selects, or with the decision on the token after it."""
    fallback: int | None
    """A production that fits the tokens so far, to go on with until the error is met."""


def least_lookahead(
    grammar: Grammar, a: int, productions: Sequence[int], most: int = MOST_LOOKAHEAD
) -> Generator[int, None, int | None]:
    """Yields the steps that it takes. Returns None if `most` tokens are not enough."""
    longest = 0
    for found in overlaps(grammar, a, productions, most):
        if isinstance(found, int):
            yield found
        elif found.is_final(most):
            return None
        else:
            longest = max(longest, len(found.path))
    return longest + 1


def overlaps(grammar: Grammar, a: int, productions: Sequence[int], k: int) -> Iterator[int | Overlap]:
    """All those of up to k tokens, and between them the steps taken."""
    run = _Run(grammar, a, productions)
    yield len(run.items)
    pending: list[tuple[list[_Item], tuple[int, ...], int | None]] = [(run.items, (), None)]
    while pending:
        items, path, terminals = pending.pop()
        if terminals is None:
            contested = yield from run.contested(items)
            # Most conflicts are beyond any lookahead, and a single terminal is the cheapest way to see it.
            terminals = contested & -contested
            if contested != terminals:
                pending.append((items, path, contested ^ terminals))
        for mask, after in (yield from run.read(items, terminals)) if terminals else ():
            if len(rivals := run.rivals(after)) > 1:
                yield (overlap := Overlap((*path, mask), rivals))
                if not overlap.is_final(k):
                    pending.append((after, overlap.path, None))


def decision(grammar: Grammar, a: int, k: int, earliest_wins: bool) -> Generator[int, None, Decision | Overlap]:
    """How to choose among a rule's alternatives by up to k tokens, or an input on which that fails."""
    run, root = _Run(grammar, a, grammar.alternatives[a]), Decision([], None)
    pending: list[tuple[Decision, list[_Item], tuple[int, ...]]] = [(root, run.items, ())]
    while pending:
        current, items, path = pending.pop()
        blocks = yield from run.read(items, END_BIT)
        blocks += yield from run.read(items, (1 << len(grammar.terminals)) - 1 - END_BIT)
        selecting: dict[int, int] = {}
        for mask, after in blocks:
            overlap = Overlap((*path, mask), rivals := run.rivals(after))
            if len(rivals) > 1 and not overlap.is_final(k):
                current.branches.append((mask, further := Decision([], rivals[0])))
                pending.append((further, after, overlap.path))
            elif len(rivals) > 1 and not earliest_wins:
                return overlap
            else:
                selecting[rivals[0]] = selecting.get(rivals[0], 0) | mask
        current.branches.extend((mask, p) for p, mask in sorted(selecting.items()))
    return root


class _Run:
    def __init__(self, grammar: Grammar, a: int, productions: Sequence[int]) -> None:
        self._grammar, self._rests = grammar, rests(grammar)
        self._nullable, self._starts, self._follow = nullable(grammar), starts(grammar).first, follow(grammar)
        self._outers: dict[tuple[int, int], _Call] = {}
        self._productions = productions
        if productive_alternatives(grammar) is not grammar.alternatives:
            self._productions = [p for p in productions if length_of(grammar, grammar.bodies[p]) < NEVER]
        self.items = [(self._rests.of(p), self.outer(a, 1 << index)) for index, p in enumerate(self._productions)]

    def rivals(self, items: Iterable[_Item]) -> tuple[int, ...]:
        """The productions that the items serve."""
        mask = 0
        for _, call in items:
            mask |= call.rivals
        return tuple([self._productions[bit - 1] for bit in members(mask << 1)])

    def outer(self, a: int, rival: int) -> _Call:
        return self._outers.get((a, rival)) or self._outers.setdefault((a, rival), _Call(rival, a))

    def contested(self, items: Iterable[_Item]) -> Generator[int, None, int]:
        """The terminals that may come next for two alternatives; with unproductive rules, perhaps others too."""
        by_rivals: dict[int, int] = {}
        pending, ended = list(items), set()
        for rest, call in pending:
            yield 1
            terminals = rest.first
            if rest.vanishes and call.outer is not None:
                terminals |= self._follow[call.outer]
            elif rest.vanishes and call not in ended:
                ended.add(call)
                pending += call.returns
            by_rivals[call.rivals] = by_rivals.get(call.rivals, 0) | terminals
        seen = twice = 0
        for rivals, terminals in by_rivals.items():
            twice |= terminals if rivals.bit_count() > 1 else seen & terminals
            seen |= terminals
        return twice

    def read(self, items: list[_Item], terminals: int) -> Generator[int, None, list[tuple[int, list[_Item]]]]:
        """What is left after each of the terminals, with those that leave the same taken together."""
        empty, firsts, rests = self._nullable, self._starts, self._rests
        calls: dict[int, _Call] = {}
        moves: dict[_Item, int] = {}
        pending, seen = list(items), set()
        while pending:
            yield 1
            item = rest, call = pending.pop()
            if not (rest.vanishes or rest.first & terminals) or item in seen:
                continue
            seen.add(item)
            if rest.next is None:
                pending += (returns := self._returns(call, terminals))
                yield 0 if call.outer is None else 2 * len(returns)
                continue
            x, after = rest.symbol, (rest.next, call)
            if x < 0:
                moves[after] = moves.get(after, 0) | 1 << ~x
                continue
            if not (inner := calls.get(x)):
                inner = calls[x] = _Call()
                words, others = rests.alternatives(x)
                if words & terminals:
                    moves[EMPTY, inner] = words & terminals
                for p in others:
                    if firsts[p] & terminals:
                        pending.append((rests.of(p), inner))
                yield 1 + len(others) // 16
            inner.returns.append(after)
            if empty[x]:
                pending.append(after)
        if calls:
            _spread_rivals(calls.values())
        by_mask: dict[int, list[_Item]] = {}
        for item, mask in moves.items():
            by_mask.setdefault(mask, []).append(item)
        costs = [len(moves)]
        blocks = partition(by_mask, costs.append)
        yield sum(costs)
        return blocks

    def _returns(self, call: _Call, terminals: int) -> list[_Item]:
        grammar, a = self._grammar, call.outer
        if a is None:
            return call.returns
        if not self._follow[a] & terminals:
            return []
        if not call.returns:
            call.returns = [
                (self._rests.of(p, position + 1), self.outer(grammar.heads[p], call.rivals))
                for p, position in live_uses(grammar)[a]
            ]
            if a == grammar.start:
                call.returns.append((self._rests.ends_of([~0])[-1], _Call(call.rivals)))
        return call.returns


def _spread_rivals(calls: Iterable[_Call]) -> None:
    """A new call serves whatever its callers do."""
    callees: dict[_Call, list[_Call]] = {}
    for call in calls:
        for _, caller in call.returns:
            callees.setdefault(caller, []).append(call)
    pending = [caller for caller in callees if caller.rivals]
    while pending:
        caller = pending.pop()
        for call in callees.get(caller, ()):
            if caller.rivals & ~call.rivals:
                call.rivals |= caller.rivals
                pending.append(call)
