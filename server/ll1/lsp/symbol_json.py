"""Outline entries as the client gets them."""

from typing import Any

from lsprotocol import types

from ll1.ide.outline import Entry
from ll1.lsp.positions import Positions


def kind_of(entry: Entry) -> types.SymbolKind:
    """Both are among the kinds that every client knows."""
    return types.SymbolKind.Function if entry.is_rule else types.SymbolKind.Constant


def detailed_symbol(entry: Entry, positions: Positions) -> dict[str, Any]:
    """A `DocumentSymbol`, and most of a `CallHierarchyItem`."""
    return {
        "name": entry.name,
        "kind": kind_of(entry),
        "detail": entry.detail,
        "range": positions.plain_range(entry.span),
        "selectionRange": positions.plain_range(entry.name_span),
    }


def flat_symbol(entry: Entry, uri: str, range_: dict[str, Any]) -> dict[str, Any]:
    return {"name": entry.name, "kind": kind_of(entry), "location": {"uri": uri, "range": range_}}
