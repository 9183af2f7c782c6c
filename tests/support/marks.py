"""Text with a cursor in it, and text with spans drawn in it."""

from ll1.syntax.document import Document
from ll1.syntax.span import TextEdit, point, split_lines

CURSOR = "‸"


def at_cursor(text):
    """The document without the mark, and the position of the mark."""
    before, after = text.split(CURSOR)
    lines = split_lines(before)
    return Document(before + after), (len(lines) - 1, len(lines[-1]))


def drawn(document, spans):
    """The text with each span in « »."""
    marks = [TextEdit(point(end), mark) for span in spans for end, mark in ((span.start, "«"), (span.end, "»"))]
    return document.text_after(marks)
