"""Which rules use which, for the call hierarchy."""

from typing import NamedTuple

from ll1.grammar.symbols import Symbol
from ll1.ide.occurrences import occurrences
from ll1.ide.outline import Entry, outline
from ll1.syntax.document import Document, per_document
from ll1.syntax.span import Span


class Call(NamedTuple):
    rule: Entry
    """The other end: the rule that uses, or the rule that is used."""
    spans: list[Span]
    """The uses, which are always in the rule that makes them."""


@per_document
def rules(document: Document) -> dict[Symbol, Entry]:
    """Each rule where it is first defined."""
    return {entry.name: entry for entry in reversed(outline(document)) if entry.is_rule}


def callers(document: Document, name: Symbol) -> list[Call]:
    uses: dict[Symbol, list[Span]] = {}
    for each in occurrences(document, name):
        if each.within and not each.is_definition:
            uses.setdefault(each.within.name, []).append(each.span)
    return [Call(rules(document)[caller], spans) for caller, spans in uses.items()]


def callees(document: Document, name: Symbol) -> list[Call]:
    uses: dict[Symbol, list[Span]] = {}
    for definition in document.definitions_of.get(name, ()):
        for leaf in definition.rule.leaves:
            if leaf.symbol in document.definitions_of:
                uses.setdefault(leaf.symbol, []).append(definition.at(leaf))
    return [Call(rules(document)[callee], spans) for callee, spans in uses.items()]
