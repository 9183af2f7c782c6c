import pytest

from ll1.ide.hints import lookahead_hints, set_lenses
from ll1.syntax.document import Document
from ll1.syntax.span import Span, TextEdit, point

EVERYWHERE = Span(0, 0, 99, 0)


def hinted(text, only_conflicts, span=EVERYWHERE):
    document = Document(text)
    hints = lookahead_hints(document, span, only_conflicts)
    return document.text_after([TextEdit(point(position), f"«{label}»") for position, label in hints])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> a S b | ε // c", "S -> a S b«{a}» | ε«{b, $}» // c"),
        ("S -> , S |", "S -> , S«{','}» |«{$}»"),
        ("D -> 0 | ... | 9", "D -> 0«{0}» | ...«{1, 2, 3, 4, … 4 more}» | 9«{9}»"),
        ("s -> [ 'a' ] 'b'*", "s -> [ 'a'«{a}» ]«skip {b, $}» 'b'*«repeat {b}»«leave {$}»«{a, b, $}»"),
    ],
)
def test_all(text, expected):
    assert hinted(text, False) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> a | a b | c", "S -> a«{a}» | a b«{a}» | c"),
        ("%prefer S\nS -> a | a b", "%prefer S\nS -> a | a b"),
        ("s -> 'a'? 'a'", "s -> 'a'?«take {a}»«skip {a}» 'a'"),
        ("S -> D | z\nD -> a|b|c|d|e|z", "S -> D«{z, a, b, c, … 2 more}» | z«{z}»\nD -> a|b|c|d|e|z"),
    ],
)
def test_conflicts(text, expected):
    assert hinted(text, True) == expected


def test_only_in_the_range():
    assert hinted("S -> a\n | b\n | T\nT -> c", False, Span(1, 0, 2, 0)) == "S -> a\n | b«{b}»\n | T\nT -> c"


def test_lenses():
    lenses = set_lenses(Document("S -> A b\nA -> a\nA -> ε\nU -> U"))
    assert [(span.line, title) for span, title in lenses] == [
        (0, "FIRST {b, a} · FOLLOW {$}"),
        (1, "FIRST {a, ε} · FOLLOW {b}"),
        (3, "FIRST {} · FOLLOW {}"),
    ]
