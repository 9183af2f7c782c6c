"""The call hierarchy. An item is found again by its name, so it outlives edits."""

from typing import Any

from lsprotocol import types

from ll1.ide.calls import Call, callees, callers, rules
from ll1.ide.navigation import rule_at
from ll1.ide.outline import Entry
from ll1.lsp.files import OpenFile
from ll1.lsp.server import Server
from ll1.lsp.symbol_json import detailed_symbol


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY)
    def prepare(params: types.CallHierarchyPrepareParams) -> list[dict[str, Any]] | None:
        if not (file := server.files.get(params.text_document.uri)):
            return None
        here = rule_at(file.document, file.positions.position(params.position))
        return [_item(file, rules(file.document)[here.symbol])] if here else None

    @server.feature(types.CALL_HIERARCHY_INCOMING_CALLS)
    def incoming(params: types.CallHierarchyIncomingCallsParams) -> list[dict[str, Any]] | None:
        file = server.files.get(params.item.uri)
        return _calls(file, "from", callers(file.document, params.item.name)) if file else None

    @server.feature(types.CALL_HIERARCHY_OUTGOING_CALLS)
    def outgoing(params: types.CallHierarchyOutgoingCallsParams) -> list[dict[str, Any]] | None:
        file = server.files.get(params.item.uri)
        return _calls(file, "to", callees(file.document, params.item.name)) if file else None


def _item(file: OpenFile, rule: Entry) -> dict[str, Any]:
    return {**detailed_symbol(rule, file.positions), "uri": file.uri}


def _calls(file: OpenFile, key: str, calls: list[Call]) -> list[dict[str, Any]]:
    return [
        {key: _item(file, rule), "fromRanges": list(map(file.positions.plain_range, spans))} for rule, spans in calls
    ]
