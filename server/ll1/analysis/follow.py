"""FOLLOW sets, as bit masks. Rules that the start cannot reach add nothing to them."""

from ll1.analysis.first import first
from ll1.analysis.nullable import nullable
from ll1.analysis.reachable import reachable
from ll1.grammar.graph import components, digraph
from ll1.grammar.model import END_BIT, Grammar, per_grammar


@per_grammar
def right_corners(grammar: Grammar) -> list[list[int]]:
    """The nonterminals that each one's bodies can end with."""
    empty = nullable(grammar)
    corners: list[list[int]] = [[] for _ in empty]
    for a, body in zip(grammar.heads, grammar.bodies, strict=True):
        for x in reversed(body):
            if x >= 0:
                corners[a].append(x)
            if x < 0 or not empty[x]:
                break
    return corners


@per_grammar
def right_components(grammar: Grammar) -> list[list[int]]:
    """The sets of rules that can end with each other. Each comes after those that it can end with."""
    return components(right_corners(grammar))


@per_grammar
def follow(grammar: Grammar) -> list[int]:
    firsts, empty, live = first(grammar), nullable(grammar), reachable(grammar)
    direct = [0] * len(firsts)
    direct[grammar.start] = END_BIT
    ends: list[list[int]] = [[] for _ in firsts]
    for a, body in zip(grammar.heads, grammar.bodies, strict=True):
        if not live[a]:
            continue
        after, at_end = 0, True
        for x in reversed(body):
            if x < 0:
                after, at_end = 1 << ~x, False
                continue
            if after:
                direct[x] |= after
            if at_end:
                ends[x].append(a)
            if empty[x]:
                after |= firsts[x]
            else:
                after, at_end = firsts[x], False
    return digraph(ends, direct)
