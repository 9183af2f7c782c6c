"""Go to definition, references and highlights."""

from ll1.grammar.symbols import is_terminal
from ll1.ide.occurrences import Occurrence, occurrences, symbol_at, symbols_at
from ll1.syntax.document import Document
from ll1.syntax.span import Position


def definitions(document: Document, position: Position) -> list[Occurrence]:
    """Every rule of the name at the cursor, or the `%token` of the terminal there."""
    # In `(E)`, a cursor just after `E` is also on `)`, which has nowhere to go.
    for here in symbols_at(document, position):
        if found := [each for each in occurrences(document, here.symbol) if each.is_definition]:
            return found
    return []


def references(document: Document, position: Position, with_definitions: bool = True) -> list[Occurrence]:
    here = symbol_at(document, position)
    found = occurrences(document, here.symbol) if here else []
    return [each for each in found if with_definitions or not each.is_definition]


def rule_at(document: Document, position: Position) -> Occurrence | None:
    """The name of a rule that the cursor touches."""
    names = (here for here in symbols_at(document, position) if not is_terminal(here.symbol))
    return next((here for here in names if here.symbol in document.definitions_of), None)
