"""Which nonterminals derive ε, and which derive any sentence at all."""

from collections.abc import Iterable, Sequence

from ll1.grammar.model import Grammar, per_grammar


@per_grammar
def nullable(grammar: Grammar) -> list[bool]:
    bodies = enumerate(grammar.bodies)
    return _deriving(grammar, [p for p, body in bodies if not body or (body[0] >= 0 and min(body) >= 0)])


@per_grammar
def productive(grammar: Grammar) -> list[bool]:
    return _deriving(grammar, range(len(grammar.bodies)))


def all_nullable(grammar: Grammar, symbols: Iterable[int]) -> bool:
    empty = nullable(grammar)
    return all(x >= 0 and empty[x] for x in symbols)


def _deriving(grammar: Grammar, productions: Sequence[int]) -> list[bool]:
    """The nonterminals with a finished derivation that uses only these productions, in linear time."""
    heads, bodies = grammar.heads, grammar.bodies
    done = [False] * len(grammar.nonterminals)
    # A production sleeps on the first nonterminal that is not done, with the place to go on from.
    asleep: dict[int, list[tuple[int, int]]] = {}
    awake: list[tuple[int, int]] = []
    # Rules mostly use those below them, so going upwards few have to sleep, and most are skipped.
    for last in reversed(productions):
        if not done[heads[last]]:
            awake.append((last, 0))
        while awake:
            p, start = awake.pop()
            body = bodies[p]
            for index in range(start, len(body)):
                x = body[index]
                if x >= 0 and not done[x]:
                    asleep.setdefault(x, []).append((p, index + 1))
                    break
            else:
                done[heads[p]] = True
                awake += asleep.pop(heads[p], ())
    return done
