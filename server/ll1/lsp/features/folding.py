"""Folding. The ranges are whole lines, which suits every client."""

from typing import Any

from lsprotocol import types

from ll1.ide.folding import folds
from ll1.lsp.server import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_FOLDING_RANGE)
    def folding_ranges(params: types.FoldingRangeParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        most = server.client.can("text_document.folding_range.range_limit")
        return [
            {"startLine": line, "endLine": end_line, **({"kind": "comment"} if is_comment else {})}
            for line, end_line, is_comment in folds(file.document)[:most]
        ]
