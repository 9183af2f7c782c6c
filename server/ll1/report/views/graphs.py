"""Graphs in DOT, for the script to lay out. They name classes and no colours, so that they follow the theme."""

from collections.abc import Sequence

from ll1.formats.escape import dot_label, visible
from ll1.report.views.request import Options
from ll1.report.views.templating import place
from ll1.syntax.span import Span

# Graphviz knows the width of Courier, which is that of nearly every monospaced font.
_FONT = 'fontname="Courier", fontsize=12'


class Graph:
    def __init__(self, direction: str) -> None:
        self._lines = [
            f'graph [rankdir={direction}, bgcolor="transparent", nodesep=0.22, ranksep=0.36, pad=0.1, nslimit=20]',
            f'node [shape=box, style=rounded, height=0.36, width=0.4, margin="0.14,0.07", {_FONT}]',
            f"edge [arrowsize=0.7, {_FONT}]",
        ]
        self._actions: dict[str, dict[str, object]] = {}

    def node(
        self, key: int | str, lines: Sequence[str], kind: str, at: Span | None = None, sets: Options | None = None
    ) -> None:
        """A click on it sets options or, without any, goes to the source."""
        label = "".join(f"{dot_label(line)}\\l" for line in lines) if len(lines) > 1 else dot_label(lines[0])
        self._lines.append(f'n{key} [label="{label}", class="{kind}"]')
        action: dict[str, object] = {"set": sets} if sets else {"at": place(at)} if at else {}
        self._actions[f"n{key}"] = action | {"title": visible(lines[0])}

    def edge(self, source: int | str, target: int | str, kind: str = "", label: str = "") -> None:
        self._lines.append(f'n{source} -> n{target} [class="{kind}", label="{dot_label(label)}"]')

    def as_json(self) -> dict[str, object]:
        return {"dot": "digraph {\n" + "\n".join(self._lines) + "\n}", "nodes": self._actions}
