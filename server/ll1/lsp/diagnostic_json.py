"""Diagnostics as the client gets them.

The JSON is written directly: for the hundreds that a real grammar has at each keystroke, building objects and then
serialising them takes as long as the analysis.
"""

import json
from collections.abc import Iterable
from json.encoder import encode_basestring_ascii as _string
from pathlib import Path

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


def diagnostics_json(server: Server, file: OpenFile, diagnostics: Iterable[Diagnostic]) -> str:
    client, chosen, place = server.client, server.settings.severity, file.positions.range_json
    location = f'{{"location":{{"uri":{_string(file.uri)},"range":'
    items = []
    for code, severity, message, span, _, _, related, notes, facts in diagnostics:
        level = chosen.get(code) or severity
        if level == "off":
            continue
        more = ""
        if related and client.related_information:
            places = [f'{location}{place(where)}}},"message":{_string(what)}}}' for where, what in related]
            more += f',"relatedInformation":[{",".join(places)}]'
        elif related:
            notes = [*(f"line {where.line + 1}: {what}" for where, what in related[:3]), *notes]
        if client.code_descriptions and _MANUAL:
            more += f',"codeDescription":{{"href":"{_MANUAL}#{code}"}}'
        if client.diagnostic_tags and code in _UNNECESSARY:
            more += ',"tags":[1]'
        if client.diagnostic_data and "example" in facts:
            more += f',"data":{json.dumps(facts)}'
        text = _string("\n".join([message, *notes]))
        items.append(
            f'{{"range":{place(span)},"severity":{_SEVERITIES[level]},"code":"{code}","source":"ll1",'
            f'"message":{text}{more}}}'
        )
    return f"[{','.join(items)}]"
