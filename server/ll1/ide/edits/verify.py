"""Reading an edited text again, to see that it says what was meant."""

from collections import Counter

from ll1.grammar.helpers import Shapes, forms, substitute
from ll1.grammar.symbols import Rules, Symbol, is_helper
from ll1.ide.edits.directives import add_directive, set_notation
from ll1.syntax.blocks import CLOSERS
from ll1.syntax.document import Document
from ll1.syntax.faults import errors
from ll1.syntax.lexer import PUNCTUATION, quote
from ll1.syntax.span import TextEdit


def edited(document: Document, edits: list[TextEdit]) -> Document:
    return Document(document.text_after(edits)) if edits else document


def pinned(draft: Document, ebnf: bool, compact: bool) -> Document:
    """With `%notation`, if it would be read in another."""
    words = ["ebnf" if ebnf else "bnf"] * (draft.notation.ebnf != ebnf)
    words += ["compact" if compact else "spaced"] * (draft.notation.compact != compact)
    return edited(draft, set_notation(draft, *words)) if words and draft.definitions else draft


def with_start(draft: Document, start: Symbol) -> Document:
    if draft.grammar.start_name == start or not draft.definitions:
        return draft
    return edited(draft, [add_directive(draft, f"%start {start}")])


def with_endings_quoted(document: Document) -> Document:
    """With quotes on each `;` or `.` that ends a rule as a terminal, so that no edit can turn it into a closer."""
    ends = ((d, d.block.tokens[-1]) for d in document.definitions if not d.rule.closer)
    edits = [
        TextEdit(d.at(t), " " * _touches(document, d.at(t).start) + quote(t.text))
        for d, t in ends
        if t.kind == PUNCTUATION and t.text in CLOSERS
    ]
    return pinned(edited(document, edits), *document.notation[:2])


def _touches(document: Document, position: tuple[int, int]) -> bool:
    return not document.lines[position[0]][position[1] - 1].isspace()


def says(draft: Document, original: Document, rules: Rules, start: Symbol) -> bool:
    """Whether the draft has just these rules, every comment of the original, and no more errors."""
    shapes = Shapes()

    def as_written(rules: Rules) -> Rules:
        names = shapes.stand_ins(forms(rules))
        return {a: tuple(substitute(body, names) for body in bodies) for a, bodies in rules.items() if not is_helper(a)}

    return (
        draft.grammar.start_name == start
        and as_written(draft.grammar.rules) == as_written(rules)
        and _comments(original) <= _comments(draft)
        and len(errors(draft)) <= len(errors(original))
    )


def _comments(document: Document) -> Counter[str]:
    return Counter(text for block in document.blocks for token in block.comments if (text := token.text.strip()))
