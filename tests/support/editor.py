"""A real server process, driven through pytest-lsp as an editor would."""

import asyncio
import contextlib
import sys

import pytest_lsp
from lsprotocol import types

from tests.support.grammars import block

URI = "file:///grammars/a%20b.ll1"
PROFILES = ("visual-studio-code", "neovim", "emacs")
PATIENCE = 60


class Editor:
    def __init__(self, client):
        self.client = client
        self.capabilities = None
        """The server's."""
        self.versions = {}
        self.published = []
        """Every publishDiagnostics, in order."""
        self.statuses = []
        self.applied = []
        """The edits that the server asked for."""
        self.refreshed = []

    def open(self, text, uri=URI):
        self.versions[uri] = 1
        item = types.TextDocumentItem(uri, "ll1", 1, block(text) if text.startswith("\n") else text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return types.TextDocumentIdentifier(uri)

    def change(self, start, end, text, uri=URI):
        self.versions[uri] += 1
        change = types.TextDocumentContentChangePartial(range=span(start, end), text=text)
        identifier = types.VersionedTextDocumentIdentifier(version=self.versions[uri], uri=uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, [change]))

    def close(self, uri=URI):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri)))

    def configure(self, settings):
        self.client.set_configuration(settings, section="ll1")
        self.client.workspace_did_change_configuration(types.DidChangeConfigurationParams({"ll1": settings}))

    async def diagnostics(self, uri=URI, such_that=lambda found: True):
        """Those published for the file's current version, once they meet the condition."""

        def current():
            last = next((params for params in reversed(self.published) if params.uri == uri), None)
            return last and last.version == self.versions[uri] and such_that(last.diagnostics) and last

        return list((await until(current)).diagnostics)


def span(start, end=None):
    return types.Range(types.Position(*start), types.Position(*(end or start)))


async def until(condition):
    async with asyncio.timeout(PATIENCE):
        while not (value := condition()):
            await asyncio.sleep(0.005)
    return value


@contextlib.asynccontextmanager
async def editing(profile="visual-studio-code", *, command=(sys.executable, "-m", "ll1", "server"), **initialize):
    """`profile` is the name of an editor, or capabilities. The rest goes into `InitializeParams`."""
    client = await pytest_lsp.ClientServerConfig(server_command=list(command)).start()
    editor = Editor(client)
    client.protocol.fm.features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = editor.published.append
    client.protocol.fm.features["ll1/status"] = editor.statuses.append
    for method in (types.WORKSPACE_INLAY_HINT_REFRESH, types.WORKSPACE_CODE_LENS_REFRESH):
        client.protocol.fm.features[method] = lambda _, method=method: editor.refreshed.append(method)

    @client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        editor.applied.append(params.edit)
        return types.ApplyWorkspaceEditResult(applied=True)

    capabilities = pytest_lsp.client_capabilities(profile) if isinstance(profile, str) else profile
    try:
        result = await client.initialize_session(types.InitializeParams(capabilities=capabilities, **initialize))
        editor.capabilities = result.capabilities
        yield editor
        await client.shutdown_session()
    finally:
        with contextlib.suppress(ProcessLookupError):
            client._server.kill()
        await client.stop()
