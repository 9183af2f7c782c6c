"""Where FOLLOW says exactly what may come next, whoever the caller is."""

from ll1.analysis.first import first
from ll1.analysis.follow import follow
from ll1.analysis.nullable import nullable
from ll1.analysis.reachable import reachable
from ll1.grammar.graph import reach
from ll1.grammar.model import END_BIT, Grammar, per_grammar


@per_grammar
def exact_follow(grammar: Grammar) -> list[int]:
    """FOLLOW of each rule that has the same terminals after it wherever it is used, and nothing for the others.

    Only such a rule can report an error at its end without naming tokens that would not have done either.
    """
    firsts, follows, empty, live = first(grammar), follow(grammar), nullable(grammar), reachable(grammar)
    varying = [] if follows[grammar.start] == END_BIT else [grammar.start]
    endings: list[list[int]] = [[] for _ in follows]
    for a, body in zip(grammar.heads, grammar.bodies, strict=True):
        after, at_end = follows[a], True
        for x in reversed(body) if live[a] else ():
            if x < 0:
                after, at_end = 1 << ~x, False
                continue
            if after != follows[x]:
                varying.append(x)
            if at_end:
                endings[a].append(x)
            after, at_end = (after | firsts[x], at_end) if empty[x] else (firsts[x], False)
    return [0 if varies else terminals for varies, terminals in zip(reach(endings, varying), follows, strict=True)]
