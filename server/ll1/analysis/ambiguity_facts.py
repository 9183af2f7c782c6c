"""What the ambiguity search prunes with."""

from ll1.analysis.first import first, left_corners
from ll1.analysis.nullable import nullable
from ll1.analysis.reachable import uses
from ll1.grammar.graph import digraph
from ll1.grammar.model import Grammar, per_grammar


@per_grammar
def ranks(grammar: Grammar) -> dict[int, int]:
    """No rule can start with one of a higher rank."""
    return {a: rank for rank, component in enumerate(left_corners(grammar).order) for a in component}


@per_grammar
def inner_terminals(grammar: Grammar) -> list[int]:
    """For each rule, at least the terminals that can make one of its sentences into a longer one."""
    firsts = first(grammar)
    direct = [0] * len(firsts)
    for a, body in zip(grammar.heads, grammar.bodies, strict=True):
        for x in body[1:]:
            direct[a] |= 1 << ~x if x < 0 else firsts[x]
    inner = digraph(uses(grammar), direct)
    return [terminals | firsts[a] if nullable(grammar)[a] else terminals for a, terminals in enumerate(inner)]
