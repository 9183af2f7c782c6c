"""What the workers run. Each takes a file's text and gives plain values. Importing this must not import pygls."""

from functools import lru_cache

from ll1.analysis.conflicts import conflicts
from ll1.ide.diagnostic import Diagnostic
from ll1.ide.diagnostics import diagnostics
from ll1.syntax.document import Document

MOST_DIAGNOSTICS = 2000


@lru_cache(maxsize=1)
def document_of(text: str) -> Document:
    """One job after another is usually about the same version."""
    return Document(text)


def has_more_to_say(document: Document) -> bool:
    return bool(conflicts(document.grammar) or document.arguments("accept", "reject"))


def deeper_diagnostics(text: str) -> list[Diagnostic]:
    found = diagnostics(document_of(text), MOST_DIAGNOSTICS)
    return [diagnostic._replace(tokens=()) for diagnostic in found]
