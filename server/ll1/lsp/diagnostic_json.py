"""Diagnostics as the client gets them: plain JSON, since there can be thousands at each keystroke."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ll1.ide.diagnostic import Diagnostic
from ll1.lsp.files import OpenFile
from ll1.lsp.server import Server

_SEVERITIES = {"error": 1, "warning": 2, "information": 3, "hint": 4}
_UNNECESSARY = {"unreachable", "duplicate-alternative"}
_PACKAGE = Path(__file__).resolve().parents[1]
# The page is built into the package. In a checkout it is still among the docs.
_PAGE = next(
    (p for p in (_PACKAGE / "diagnostics.md", _PACKAGE.parents[1] / "docs/diagnostics.md") if p.exists()), None
)
_MANUAL = _PAGE.as_uri() if _PAGE else None


def diagnostics_json(server: Server, file: OpenFile, diagnostics: Iterable[Diagnostic]) -> list[dict[str, Any]]:
    client, chosen, place = server.client, server.settings.severity, file.positions.plain_range
    result = []
    for code, severity, message, span, _, _, related, notes, facts in diagnostics:
        level = chosen.get(code) or severity
        if level == "off":
            continue
        item = {"range": place(span), "severity": _SEVERITIES[level], "code": code, "source": "ll1"}
        lines = [message, *notes]
        if related and client.related_information:
            item["relatedInformation"] = [
                {"location": {"uri": file.uri, "range": place(where)}, "message": what} for where, what in related
            ]
        elif related:
            lines[1:1] = [f"line {where.line + 1}: {what}" for where, what in related[:3]]
        item["message"] = "\n".join(lines)
        if client.code_descriptions and _MANUAL:
            item["codeDescription"] = {"href": f"{_MANUAL}#{code}"}
        if client.diagnostic_tags and code in _UNNECESSARY:
            item["tags"] = [1]
        if client.diagnostic_data and facts:
            item["data"] = dict(facts)
        result.append(item)
    return result
