"""Left recursion (A ⇒+ A α) and cycles (A ⇒+ A), with the paths that show them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ll1.analysis.first import left_corners
from ll1.analysis.nullable import nullable
from ll1.grammar.graph import Graph, components, cyclic, shortest_cycle
from ll1.grammar.model import Grammar, per_grammar

# Each path costs a search of its component, so a big tangle is shown by a few of them.
_MOST_PATHS = 20


class Step(NamedTuple):
    """The symbol at `position` in a production, with only nullable symbols before it."""

    production: int
    position: int


class Recursion(NamedTuple):
    path: list[Step]
    """Each step's symbol heads the next step's production, and the last leads back to the first."""
    component: list[int]
    """All the nonterminals that are tangled with it."""


@per_grammar
def recursive_components(grammar: Grammar) -> list[list[int]]:
    """The sets of mutually left-recursive nonterminals. Each comes after those that it can start with."""
    corners = left_corners(grammar)
    return cyclic(corners.nonterminals, corners.order)


@per_grammar
def left_recursive(grammar: Grammar) -> dict[int, int]:
    """Each left-recursive nonterminal, with the index of its component."""
    return {a: index for index, component in enumerate(recursive_components(grammar)) for a in component}


@per_grammar
def recursive_steps(grammar: Grammar) -> dict[int, list[Step]]:
    """For each left-recursive nonterminal, every place where it leads back into its own component."""
    component, empty = left_recursive(grammar), nullable(grammar)
    result: dict[int, list[Step]] = {}
    for a, index in component.items():
        steps = result[a] = []
        for p in grammar.alternatives[a]:
            for position, x in enumerate(grammar.bodies[p]):
                if component.get(x) == index:
                    steps.append(Step(p, position))
                if x < 0 or not empty[x]:
                    break
    return result


@per_grammar
def left_recursions(grammar: Grammar) -> list[Recursion]:
    """One for each rule that starts with itself, and enough longer ones to pass through every other rule."""
    graph, steps = left_corners(grammar).nonterminals, recursive_steps(grammar)
    return list(_paths(grammar, graph, recursive_components(grammar), steps.__getitem__))


@per_grammar
def cycles(grammar: Grammar) -> list[Recursion]:
    """The left recursions in which what follows the recursion is nullable too."""
    empty = nullable(grammar)
    steps: dict[int, list[Step]] = {}
    needed: dict[int, int] = {}
    for a, candidates in recursive_steps(grammar).items():
        for step in candidates:
            p, body = step.production, grammar.bodies[step.production]
            if p not in needed:
                needed[p] = len(body) - 1
                while needed[p] and body[needed[p]] >= 0 and empty[body[needed[p]]]:
                    needed[p] -= 1
            if step.position >= needed[p]:
                steps.setdefault(a, []).append(step)
    if not steps:
        return []
    # Only these rules can be on a cycle, and there are few of them.
    place = {a: index for index, a in enumerate(steps)}
    targets = {a: [grammar.bodies[p][position] for p, position in found] for a, found in steps.items()}
    small = [[place[b] for b in found if b in place] for found in targets.values()]
    if not cyclic(small, components(small)):
        return []
    graph = [targets.get(a, []) for a in range(len(empty))]
    return list(_paths(grammar, graph, cyclic(graph, components(graph)), steps.__getitem__))


def _paths(
    grammar: Grammar, graph: Graph, tangles: list[list[int]], steps: Callable[[int], list[Step]]
) -> Iterator[Recursion]:
    def step(a: int, b: int) -> Step:
        return next(s for s in steps(a) if grammar.bodies[s.production][s.position] == b)

    for component in tangles:
        yield from (Recursion([step(a, a)], component) for a in component if a in graph[a])
        within, uncovered = set(component), dict.fromkeys(component)
        for _ in range(_MOST_PATHS if len(component) > 1 else 0):
            if not uncovered:
                break
            nodes = shortest_cycle(graph, next(iter(uncovered)), within)
            yield Recursion([step(a, b) for a, b in zip(nodes, nodes[1:] + nodes[:1], strict=True)], component)
            for a in nodes:
                uncovered.pop(a, None)
