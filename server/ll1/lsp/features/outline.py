"""The rules and tokens of one file."""

from typing import Any

from lsprotocol import types

from ll1.ide.outline import outline
from ll1.lsp.server import Server
from ll1.lsp.symbol_json import detailed_symbol, flat_symbol


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def document_symbols(params: types.DocumentSymbolParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        entries = outline(file.document)
        if server.client.can("text_document.document_symbol.hierarchical_document_symbol_support"):
            return [detailed_symbol(entry, file.positions) for entry in entries]
        return [flat_symbol(entry, file.uri, file.positions.plain_range(entry.span)) for entry in entries]
