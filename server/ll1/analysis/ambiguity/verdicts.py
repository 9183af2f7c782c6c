"""Shares one budget among the searches that tell what kind each conflict is."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ll1.analysis.ambiguity.dangling import is_dangling
from ll1.analysis.ambiguity.search import find_ambiguity
from ll1.analysis.ambiguity.trees import Ambiguity
from ll1.analysis.conflicts import Conflict
from ll1.analysis.lookahead.decision import least_lookahead
from ll1.grammar.errors import LimitError
from ll1.grammar.model import Grammar

_FIRST_TURN = 60
_MOST_SHORTENING = 20_000
_DANGLING_TURNS = 100  # a dangling else is nearly sure to be an ambiguity, and the one that people most want shown


class Verdict(NamedTuple):
    """Only what was shown."""

    ambiguity: Ambiguity | None = None
    lookahead: int | None = None
    """The least number of tokens that decides the conflict."""
    beyond_lookahead: bool = False
    """`MOST_LOOKAHEAD` tokens do not."""
    in_context: int | None = None
    """Fewer tokens that would do for a parser that also knows its stack: full LL(k), where the others are strong."""


def verdicts(grammar: Grammar, conflicts: Sequence[Conflict], budget: int) -> dict[Conflict, Verdict]:
    """Some sentence must reach each conflict. The searches take turns, each round longer than the last."""
    found = dict.fromkeys(conflicts, Verdict())

    def lookahead(conflict: Conflict) -> Iterator[int]:
        k = yield from least_lookahead(grammar, conflict.rule, conflict.productions)
        found[conflict] = found[conflict]._replace(lookahead=k, beyond_lookahead=k is None)

    def ambiguity(conflict: Conflict) -> Iterator[int]:
        if some := (yield from find_ambiguity(grammar, conflict)):
            found[conflict] = Verdict(some, None, True)
            try:
                shorter = yield from _briefly(find_ambiguity(grammar, conflict, some.sentence.length, by_length=True))
                found[conflict] = Verdict(shorter or some, None, True)
            except LimitError:
                # Nullable rules can make endless states of one length, which the usual order gets past.
                with suppress(LimitError):
                    while some := (yield from _briefly(find_ambiguity(grammar, conflict, some.sentence.length))):
                        found[conflict] = Verdict(some, None, True)

    budget -= len(grammar.bodies)  # for the tables that the searches share
    searches = [(c, search is lookahead, search(c)) for search in (lookahead, ambiguity) for c in found]
    turn = _FIRST_TURN
    while searches:
        unfinished = []
        for conflict, is_lookahead, search in searches:
            if budget <= 0:
                return found
            if found[conflict].lookahead or (is_lookahead and found[conflict].beyond_lookahead):
                continue
            favoured = not is_lookahead and not found[conflict].ambiguity and is_dangling(grammar, conflict)
            stop = max(budget - turn * (_DANGLING_TURNS if favoured else 1), 0)
            for steps in search:
                budget -= steps
                if budget <= stop:
                    unfinished.append((conflict, is_lookahead, search))
                    break
        searches, turn = unfinished, turn + turn // 2
    for conflict, verdict in found.items():
        if not verdict.ambiguity and verdict.lookahead != 2:
            found[conflict] = verdict._replace(in_context=_in_context(grammar, conflict, verdict, budget // len(found)))
    return found


def _in_context(grammar: Grammar, conflict: Conflict, verdict: Verdict, budget: int) -> int | None:
    from ll1.analysis.lookahead.declared import within
    from ll1.analysis.lookahead.least import least_in_context

    try:
        k = within(least_in_context(grammar, conflict.rule, conflict.productions, verdict.lookahead), budget)
    except LimitError:
        return None
    return None if k == verdict.lookahead else k


def _briefly(search: Generator[int, None, Ambiguity | None]) -> Generator[int, None, Ambiguity | None]:
    """A shorter sentence is worth only so much."""
    spent = 0
    try:
        while spent < _MOST_SHORTENING:
            steps = next(search)
            spent += steps
            yield steps
    except StopIteration as stop:
        result: Ambiguity | None = stop.value
        return result
    raise LimitError("the search for a shorter sentence reached its budget")
