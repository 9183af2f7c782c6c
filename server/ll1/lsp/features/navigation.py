"""Go to definition, references and highlights."""

from typing import Any

from lsprotocol import types

from ll1.ide.navigation import definitions, references
from ll1.ide.occurrences import Occurrence
from ll1.lsp.files import OpenFile
from ll1.lsp.server import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    def definition(params: types.DefinitionParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        return _locations(file, definitions(file.document, file.positions.position(params.position))) or None

    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    def find_references(params: types.ReferenceParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        position = file.positions.position(params.position)
        return _locations(file, references(file.document, position, params.context.include_declaration))

    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    def highlight(params: types.DocumentHighlightParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        kinds = types.DocumentHighlightKind
        return [
            {"range": file.positions.plain_range(each.span), "kind": kinds.Write if each.is_definition else kinds.Read}
            for each in references(file.document, file.positions.position(params.position))
        ]


def _locations(file: OpenFile, found: list[Occurrence]) -> list[dict[str, Any]]:
    return [{"uri": file.uri, "range": file.positions.plain_range(each.span)} for each in found]
