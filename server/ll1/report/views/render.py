"""One view as HTML."""

from importlib import import_module
from typing import NamedTuple

from markupsafe import Markup

from ll1.grammar.errors import Ll1Error
from ll1.report.views.request import Facts, Request
from ll1.report.views.templating import fill
from ll1.syntax.faults import errors


class Rendered(NamedTuple):
    html: Markup
    complete: bool
    """If not, a thorough request would say more."""


def render(view: str, request: Request) -> Rendered:
    """Any text gives something to read: the view of the rules that could be read, or why there is none."""
    document = request.document
    faults = errors(document)
    if not document.definitions:
        return Rendered(fill("nothing", reason=faults[0].message, is_too_big=bool(document.limit)), True)
    try:
        facts: Facts = import_module(f"{__package__}.{view}").facts(request)
    except Ll1Error as error:
        view, facts = "frame", {"refusal": str(error)}
    html = fill(view, **{"live": request.live, "faults": faults, "refusal": None, **facts})
    return Rendered(html, not facts.get("searching"))
