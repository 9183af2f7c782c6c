"""The LL(1) table."""

from ll1.analysis.cells import cells
from ll1.analysis.table import contested, lookaheads
from ll1.ide.wording import cut
from ll1.report.views.copying import copies
from ll1.report.views.request import Facts, Request
from ll1.report.views.sheet import Cell, Entry, Row, filtered_terminals, layout_of, sheet
from ll1.report.views.words import in_reading_order, owners, words_of
from ll1.syntax.document import Document

_MOST_RIVALS = 6
_SHORT_NAME = 2
_LONGEST = {"grid": 34, "list": 90}


def facts(request: Request) -> Facts:
    document, grammar = request.document, request.document.grammar
    rules, wanted = request.matching("filter", owners(grammar)), filtered_terminals(request)
    disputed, masks = contested(grammar), lookaheads(grammar)
    only_conflicts = request.is_set("conflicts")
    if only_conflicts:
        rules, columns = [a for a in rules if disputed[a] & wanted], 0
        for a in rules:
            columns |= disputed[a]
        wanted &= columns
    elif request.is_set("terminals"):
        rules = [a for a in rules if any(masks[p] & wanted for p in grammar.alternatives[a])]
    layout = layout_of(request)
    window = request.window(in_reading_order(grammar, rules), 50, 800 if layout == "list" else 300)
    # The row names the rule, and a long name in every cell would hide the rest.
    has_heads = all(len(name) <= _SHORT_NAME for name in grammar.nonterminals)
    rows = [_row(document, a, has_heads, _LONGEST[layout]) for a in window.items]
    if only_conflicts and layout == "list":
        rows = [row._replace(cells=[pair for pair in row.cells if pair[1].kind]) for row in rows]
    counts = [(mask.bit_count(), grammar.is_preferred(a)) for a, mask in enumerate(disputed) if mask]
    return sheet(request, grammar, rows, wanted) | {
        "window": window,
        "conflicts": sum(count for count, is_preferred in counts if not is_preferred),
        "settled": sum(count for count, is_preferred in counts if is_preferred),
        "copies": copies("table", request),
    }


def _row(document: Document, a: int, has_heads: bool, longest: int) -> Row:
    grammar, words = document.grammar, words_of(document)

    def entry(p: int) -> Entry:
        production = words.production(p)
        text = cut(production.text if has_heads else f"→ {production.right}", longest)
        return Entry(text, production.at, production.text if text.endswith("…") else "")

    def cell(productions: tuple[int, ...]) -> Cell:
        kind = "" if len(productions) == 1 else "settled" if grammar.is_preferred(a) else "conflict"
        return Cell(list(map(entry, productions[:_MOST_RIVALS])), kind, max(0, len(productions) - _MOST_RIVALS))

    found = cells({p: lookaheads(grammar)[p] for p in grammar.alternatives[a]})
    return Row(words.name(a), [(mask, cell(productions)) for productions, mask in found.items()])
