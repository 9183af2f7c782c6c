"""`ll1/view` and `ll1/tableText`, behind the grammar panel."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from ll1.ide.actions.whole_file import MAKE_LL1
from ll1.lsp import panel_jobs
from ll1.lsp.lane import Lane
from ll1.lsp.protocol import StaleError
from ll1.lsp.server import Server
from ll1.report.views import TITLES

# These can take seconds, as can a thorough overview, so they keep out of the way of the others.
_SLOW = ("trial", "lr", "fix")
_TABLES, _FORMS = ("sets", "table", "lr"), ("markdown", "latex", "csv")
_QUICK_GRACE_SECONDS, _SLOW_GRACE_SECONDS = 1.5, 0.5


def register(server: Server) -> None:
    quick, slow = Lane(server.quick_views, _QUICK_GRACE_SECONDS), Lane(server.slow_views, _SLOW_GRACE_SECONDS)

    @server.feature("ll1/view")
    async def view(params: Any) -> dict[str, object]:
        file = server.named_file(params)
        name, options, thorough = _one_of(params, "view", tuple(TITLES)), _options(params), bool(params.get("thorough"))
        lane = slow if thorough or name in _SLOW else quick
        topic, names = (file.stamp, name, options.get("method")), server.settings.new_rule_names
        html, complete = await lane.call(topic, panel_jobs.view, file.document.text, name, options, thorough, names)
        if not server.is_current(file):
            raise StaleError("the file has changed since this view was asked for")
        # The ticket of a code action, which `ll1.apply` refuses once the file has changed.
        fix = {"uri": file.uri, "stamp": file.stamp, "span": [0, 0, 0, 0], "title": MAKE_LL1}
        return {"html": html, "complete": complete, "fix": fix if name == "fix" else None}

    @server.feature("ll1/tableText")
    async def table_text(params: Any) -> dict[str, str]:
        text = server.named_file(params).document.text
        name, form = _one_of(params, "view", _TABLES), _one_of(params, "form", _FORMS)
        return {"text": await server.foreground.call(panel_jobs.table_text, text, name, _options(params), form)}


def _one_of(params: dict[str, object], key: str, values: tuple[str, ...]) -> str:
    if params.get(key) not in values:
        raise JsonRpcInvalidParams(f"`{key}` is one of {', '.join(values)}")
    return str(params[key])


def _options(params: dict[str, object]) -> dict[str, str]:
    options = params.get("options", {})
    if not isinstance(options, dict) or not all(isinstance(value, str) for value in options.values()):
        raise JsonRpcInvalidParams("`options` is an object of strings")
    return options
