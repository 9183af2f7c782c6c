"""The open files. pygls's own copy splits lines at form feeds and rebuilds the text at each edit, so it is not used."""

from collections.abc import Iterable
from itertools import count

from lsprotocol import types

from ll1.lsp.positions import Positions
from ll1.syntax.document import Document

_STAMPS = count(1)


class OpenFile:
    """One version of a file. Never changed once made."""

    def __init__(self, uri: str, version: int, document: Document, encoding: str) -> None:
        self.uri = uri
        self.version = version
        self.stamp = next(_STAMPS)
        """Unlike `version`, it is not used again when the file is closed and opened."""
        self.document = document
        self.positions = Positions(document.lines, encoding)
        self._encoding = encoding

    def changed(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent]) -> "OpenFile":
        document = self.document
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                document = document.edit(Positions(document.lines, self._encoding).span(change.range), change.text)
            else:
                document = Document(change.text)
        return OpenFile(self.uri, version, document, self._encoding)
