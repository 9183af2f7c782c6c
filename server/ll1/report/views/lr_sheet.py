"""ACTION and GOTO, with the numbered productions that they refer to."""

import re

from ll1.analysis.lr.table import LrTable
from ll1.report.lr_table import lr_grid
from ll1.report.views.copying import copies
from ll1.report.views.request import Facts, Request
from ll1.report.views.sheet import Cell, Column, Entry, Row, filtered_terminals, sheet
from ll1.report.views.words import words_of

_MOST_RIVALS = 6
_MOST_PRODUCTIONS = 40
_CODE = re.compile(r"([sr])(\d+)")


def facts(request: Request, table: LrTable) -> Facts:
    words, items = words_of(request.document), table.items
    window = request.window(table.states, 50, 150, "state")
    grid = lr_grid(table, window.items)
    columns = {a: Column(a, words.lr_symbol(items, a)) for a in grid.nonterminals}

    def entry(code: str) -> Entry:
        if not (action := _CODE.match(code)):
            return Entry(code)
        if action[1] == "s":
            return Entry(code, state=int(action[2]))
        production = words.lr_production(items, int(action[2]))
        return Entry(code, production.at, production.text)

    def cell(text: str) -> Cell:
        codes = text.split("/")
        kind = "conflict" if len(codes) > 1 else "settled" * ("(" in text)
        return Cell(list(map(entry, codes[:_MOST_RIVALS])), kind, max(0, len(codes) - _MOST_RIVALS))

    def row(state: int) -> Row:
        gotos = [(columns[a], Cell([Entry(str(target), state=target)])) for a, target in table.gotos(state)]
        return Row(state, [(mask, cell(str(text))) for mask, text in grid.row(state).entries], gotos)

    count, rows = len(table.grammar.bodies), list(map(row, window.items))
    return sheet(request, table.grammar, rows, filtered_terminals(request), list(columns.values())) | {
        "window": window,
        "has_levels": bool(table.grammar.declarations.levels),
        "productions": [words.lr_production(items, p) for p in range(count)] if count <= _MOST_PRODUCTIONS else [],
        "copies": copies("lr", request),
    }
