"""The outline, folding and selection."""

import pytest

from ll1.ide.folding import Fold, folds
from ll1.ide.outline import MOST_MATCHES, outline, search
from ll1.ide.selection import selections
from ll1.syntax.document import Document
from tests.support.grammars import block
from tests.support.marks import at_cursor, drawn


def test_outline():
    document = Document("%token n /[0-9]+/\n1. S -> a(S) // c\n  | n\nS ->\n%token a b\nT -> 'open\n")
    entries = outline(document)
    assert [entry[:3] for entry in entries] == [
        ("n", False, "/[0-9]+/"),
        ("S", True, "a(S) | n | ε"),
        ("a", False, ""),
        ("b", False, ""),
        ("T", True, "'open"),
    ]
    assert drawn(document, [entry.span for entry in entries]) == (
        "«%token n /[0-9]+/»\n«1. S -> a(S) // c\n  | n\nS ->»\n%token «a» «b»\n«T -> 'open»\n"
    )


def test_search_puts_the_best_first():
    names = ["extra_pr", "subexpr", "expr_list", "term", "<Expr>"]
    entries = outline(Document("".join(f"{name} -> a\n" for name in names)))
    assert [entry.name for _, entry in search("expr", [(0, entries)])] == ["<Expr>", "expr_list", "subexpr", "extra_pr"]
    assert [entry.name for _, entry in search("", [(0, entries)])] == names
    assert len(search("", [(place, entries) for place in range(200)])) == MOST_MATCHES


def test_folds():
    text = block("""
        // one
        // two
        %token a
        %token b
        s -> 'a'
           | ( 'b'
             | 'c' )
           | 'd'
        // about t
        t -> 'e'
        t -> ( 'f'
               'g'
        /* three

        */
    """)
    assert folds(Document(text)) == [
        Fold(0, 1, True),
        Fold(2, 3),
        Fold(4, 7),
        Fold(5, 6),
        Fold(9, 11),
        Fold(10, 11),
        Fold(12, 14, True),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "s -> 'a' ( ‸t 'b' | 'c' )* | 'd'\nt -> 'e'",
            [
                "t",
                "t 'b'",
                "t 'b' | 'c'",
                "( t 'b' | 'c' )",
                "( t 'b' | 'c' )*",
                "'a' ( t 'b' | 'c' )*",
                "'a' ( t 'b' | 'c' )* | 'd'",
                "s -> 'a' ( t 'b' | 'c' )* | 'd'",
            ],
        ),
        ("S -> a‸Sb c\n", ["S", "aSb", "aSb c", "S -> aSb c"]),
        ("‸S -> a\n", ["S", "S -> a"]),
        ("%left ‸+ -\nS -> a", ["+", "%left + -"]),
        ("S -> a // b‸ c\n", ["// b c"]),
        ("‸", []),
    ],
)
def test_selections(text, expected):
    document, position = at_cursor(text)
    assert [document.text_in(span) for span in selections(document, position)] == [*expected, document.text]
