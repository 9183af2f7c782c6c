"""What could not be read."""

from collections.abc import Iterator

from ll1.ide.diagnostic import Diagnostic
from ll1.syntax.document import Document
from ll1.syntax.faults import problems


def unreadable(document: Document) -> Iterator[Diagnostic]:
    for code, message, span, is_error in problems(document):
        yield Diagnostic(code, "error" if is_error else "warning", message, span)
