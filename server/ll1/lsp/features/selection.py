"""Expanding a selection."""

from typing import Any

from lsprotocol import types

from ll1.ide.selection import selections
from ll1.lsp.files import OpenFile
from ll1.lsp.server import Server

# The answer nests, and JSON is written and read by recursion.
_DEEPEST = 60


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_SELECTION_RANGE)
    def selection_ranges(params: types.SelectionRangeParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        return [_chain(file, position) for position in params.positions]


def _chain(file: OpenFile, position: types.Position) -> dict[str, Any]:
    *inner, whole = selections(file.document, file.positions.position(position))
    chain = {"range": file.positions.plain_range(whole)}
    for span in reversed(inner[:_DEEPEST]):
        chain = {"range": file.positions.plain_range(span), "parent": chain}
    return chain
