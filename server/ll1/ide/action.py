"""A code action as a plain value."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ll1.grammar.names import NameStyle
from ll1.syntax.document import Document
from ll1.syntax.span import Span, TextEdit

QUICK_FIX, REWRITE, INLINE, EXTRACT = "quickfix", "refactor.rewrite", "refactor.inline", "refactor.extract"


class Context(NamedTuple):
    document: Document
    span: Span
    """The cursor or the selection."""
    names: NameStyle = "prime"


class Action(NamedTuple):
    title: str
    """Says what will happen. No two actions for one context share a title."""
    build: Callable[[], list[TextEdit]]
    """Called only when the action is picked, so it may be slow. Raises `Ll1Error` with the reason if it cannot."""
    kind: str = QUICK_FIX
    fixes: tuple[str, ...] = ()
    """The codes of the diagnostics that it answers."""
    preferred: bool = False


Assist = Callable[[Context], Iterable[Action]]
"""Runs at every move of the cursor, so it only checks that its actions apply."""
