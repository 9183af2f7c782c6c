"""Keeps the open files in step with the editor."""

from lsprotocol import types

from ll1.lsp.files import OpenFile
from ll1.lsp.server import Server
from ll1.syntax.document import Document


def register(server: Server) -> None:
    def announce(uri: str) -> None:
        for listener in server.on_change:
            listener(uri)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        server.files[item.uri] = OpenFile(item.uri, item.version, Document(item.text), server.encoding)
        announce(item.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        if file := server.files.get(params.text_document.uri):
            server.files[file.uri] = file.changed(params.text_document.version, params.content_changes)
            announce(file.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        if server.files.pop(params.text_document.uri, None):
            announce(params.text_document.uri)
