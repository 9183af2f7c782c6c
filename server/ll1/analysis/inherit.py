"""Facts that a grammar can take over from the one that it was edited from.

Most keystrokes change only terminals, and these facts depend only on where the nonterminals are.
"""

from collections.abc import Callable
from itertools import compress, filterfalse, takewhile
from operator import is_not

from ll1.analysis.first import left_corners
from ll1.analysis.nullable import nullable, productive
from ll1.analysis.reachable import reachable
from ll1.analysis.recursion import left_recursions, left_recursive, recursive_components, recursive_steps
from ll1.grammar.model import Grammar, share
from ll1.grammar.symbols import Body, is_terminal

_RECURSION = left_corners, recursive_components, left_recursive, recursive_steps, left_recursions


def inherit(grammar: Grammar, earlier: Grammar) -> None:
    if (grammar.start, grammar.heads, grammar.nonterminals) != (earlier.start, earlier.heads, earlier.nonterminals):
        return
    olds, news = earlier.productions, grammar.productions
    changed = list(compress(range(len(news)), map(is_not, olds, news)))

    def keeps(outline: Callable[[Body], object]) -> bool:
        return all(olds[p] == news[p] or outline(olds[p][1]) == outline(news[p][1]) for p in changed)

    if keeps(lambda body: set(filterfalse(is_terminal, body))):
        share(earlier, grammar, productive, reachable)
    if keeps(lambda body: any(map(is_terminal, body)) or body):
        share(earlier, grammar, nullable)
    empty = nullable(grammar)
    if empty == nullable(earlier) and keeps(lambda body: _corners(grammar, empty, body)):
        share(earlier, grammar, *_RECURSION)


def _corners(grammar: Grammar, empty: list[bool], body: Body) -> Body:
    """The nonterminals that a body can start with."""
    leading = tuple(takewhile(lambda symbol: not is_terminal(symbol), body))
    return leading[: next((i + 1 for i, name in enumerate(leading) if not empty[grammar.number[name]]), None)]
