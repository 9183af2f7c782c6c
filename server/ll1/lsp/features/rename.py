"""Rename. A refusal reaches the user as the request's error."""

from lsprotocol import types

from ll1.ide.rename import prepare_rename, rename
from ll1.lsp.server import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def prepare(params: types.PrepareRenameParams) -> types.PrepareRenamePlaceholder | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        target = prepare_rename(file.document, file.positions.position(params.position))
        return types.PrepareRenamePlaceholder(file.positions.range(target.span), target.placeholder) if target else None

    @server.feature(types.TEXT_DOCUMENT_RENAME)
    def rename_symbol(params: types.RenameParams) -> types.WorkspaceEdit | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        return server.edit_of(file, rename(file.document, file.positions.position(params.position), params.new_name))
