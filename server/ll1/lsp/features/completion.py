"""Completion."""

from typing import Any

from lsprotocol import types

from ll1.ide.completion import Suggestion, completions
from ll1.lsp.server import Server

_KINDS = {
    "rule": types.CompletionItemKind.Function,
    "terminal": types.CompletionItemKind.Value,
    "keyword": types.CompletionItemKind.Keyword,
}


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["%"]))
    def complete(params: types.CompletionParams) -> dict[str, Any] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        span, suggestions = completions(file.document, file.positions.position(params.position))
        range_ = file.positions.plain_range(span)
        snippets = bool(server.client.can("text_document.completion.completion_item.snippet_support"))
        return {"isIncomplete": False, "items": [_item(each, range_, snippets) for each in suggestions]}


def _item(suggestion: Suggestion, range_: dict[str, Any], snippets: bool) -> dict[str, Any]:
    text, kind, detail, found_by, snippet = suggestion
    edit = {"range": range_, "newText": text}
    item = {"label": text, "kind": _KINDS[kind], "textEdit": edit}
    if detail:
        item["detail"] = detail
    if found_by:
        item["filterText"] = found_by
    if snippet and snippets:
        edit["newText"], item["insertTextFormat"] = snippet, types.InsertTextFormat.Snippet
    return item
