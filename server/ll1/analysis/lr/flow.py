"""How lookaheads pass from a state's kernel to its closure. It is the same in every LR(1) state with that core."""

from collections.abc import Sequence
from typing import NamedTuple

from ll1.analysis.lr.automaton import Automaton
from ll1.grammar.graph import components, digraph
from ll1.grammar.model import members


class Inflow(NamedTuple):
    """The lookaheads of one rule's items in a closure."""

    spontaneous: int
    """Terminals that they have whatever the kernel's lookaheads are."""
    inherited: tuple[int, ...]
    """The places in the kernel of the items whose lookaheads they have too."""

    def given(self, kernel_lookaheads: Sequence[int]) -> int:
        terminals = self.spontaneous
        for place in self.inherited:
            terminals |= kernel_lookaheads[place]
        return terminals


class Flows(dict[int, dict[int, Inflow]]):
    """`flows[state][a]`, worked out for each state on first use."""

    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton

    def __missing__(self, state: int) -> dict[int, Inflow]:
        items, closure = self._automaton.items, self._automaton.closures[state]
        node = {a: index for index, a in enumerate(closure.nonterminals)}
        graph: list[list[int]] = [[] for _ in node]
        spontaneous, inherited = [0] * len(node), [0] * len(node)
        for place, item in enumerate(self._automaton.kernels[state]):
            a = items.next_symbol[item]
            if a is not None and a >= 0:
                terminals, vanishes = items.rests[item]
                spontaneous[node[a]] |= terminals
                inherited[node[a]] |= vanishes << place
        for a, index in node.items():
            for moved in closure.moves.get(a, ()):
                terminals, vanishes = items.rests[moved - 1]
                spontaneous[index] |= terminals
                if vanishes:
                    graph[index].append(node[items.head_of(moved)])
        order = components(graph)
        solved = zip(node, digraph(graph, spontaneous, order), digraph(graph, inherited, order), strict=True)
        self[state] = {a: Inflow(terminals, tuple(members(places))) for a, terminals, places in solved}
        return self[state]
