"""Conflicts with the shape of the dangling else: an optional tail on a construct that can end with itself."""

from ll1.analysis.conflicts import Conflict
from ll1.analysis.follow import right_components
from ll1.analysis.nullable import all_nullable, nullable
from ll1.analysis.prefixes import bodies_as_written
from ll1.grammar.model import Grammar, per_grammar


def is_dangling(grammar: Grammar, conflict: Conflict) -> bool:
    """Whether the tail could belong to an inner or an outer construct, so that the longer choice takes the nearest.

    The tail is a nullable rule (`if c then S Else`), or all that tells two alternatives apart.
    """
    if conflict.kind == "first-follow":
        return conflict.rule in _tails(grammar)
    if conflict.kind != "common-prefix":
        return False
    bodies = bodies_as_written(grammar)
    return any(
        len(bodies[p]) == conflict.prefix and _ends_with_itself(grammar, p, conflict.prefix)
        for p in conflict.productions
    )


@per_grammar
def _tails(grammar: Grammar) -> set[int]:
    empty = nullable(grammar)
    tails: set[int] = set()
    for p, body in enumerate(grammar.bodies):
        if len(body) < 2 or body[-1] < 0 or not empty[body[-1]]:
            continue
        end = len(body)
        while end and body[end - 1] >= 0 and empty[body[end - 1]]:
            end -= 1
        # The nested construct is the last solid symbol, or is itself nullable.
        for stop in range(max(end, 1), len(body)):
            if _ends_with_itself(grammar, p, stop):
                # A rule that is its own tail (`X -> + E X`) is a chain of operators, which wants precedence instead.
                tails.update(x for x in body[stop:] if x != grammar.heads[p])
                break
    return tails


def _ends_with_itself(grammar: Grammar, p: int, stop: int) -> bool:
    """Whether `body[:stop]` is some opening, and then a rule that can end with the production's own."""
    body, cycle = grammar.bodies[p], right_cycles(grammar)
    return cycle.get(body[stop - 1]) == cycle[grammar.heads[p]] and not all_nullable(grammar, body[: stop - 1])


@per_grammar
def right_cycles(grammar: Grammar) -> dict[int, int]:
    """Rules that can end with each other have the same number."""
    return {a: index for index, component in enumerate(right_components(grammar)) for a in component}
