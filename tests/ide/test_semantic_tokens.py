import pytest

from ll1.ide.semantic_tokens import marked_blocks
from ll1.syntax.document import Document
from ll1.syntax.span import Span

LETTERS = "NTeokpc"  # nonterminal, terminal, empty, operator, keyword, pattern, comment


def painted(document):
    lines = [[" "] * len(line) for line in document.lines]
    for top, _, marks in marked_blocks(document, 0, len(lines)):
        for line, column, end, kind, _ in marks:
            lines[top + line][column:end] = LETTERS[kind] * (end - column)
    return ["".join(line).rstrip() for line in lines]


@pytest.mark.parametrize(
    "rows",
    [
        ["E -> ( E ) * | eps // c",
         "N oo T N T T o eee cccc"],
        ["e -> ( e 'x' )* [ '' ] ;",
         "N oo o N TTT oo o ee o o"],
        ["S→aSb|λ|id",
         "NoTNToeoTT"],
        ["1. D -> 0 | ... | 9 | - %prec x",
         "cc N oo T o ooo o T o T kkkkk T"],
        ["%token n /1+/", "%start S", "%epsilon e", "S -> n | e /* a", "b */ 'open",
         "kkkkkk T pppp", "kkkkkk N", "kkkkkkkk e", "N oo T o e cccc", "cccc"],
    ],
)  # fmt: skip
def test_kinds(rows):
    half = len(rows) // 2
    assert painted(Document("\n".join(rows[:half]))) == rows[half:]


def test_a_rule_is_marked_again_when_an_edit_elsewhere_changes_its_reading():
    document = Document("s -> t\nu -> a\nv -> b\nw -> c\nx -> d")
    assert painted(document)[0] == "N oo T"
    assert painted(document.edit(Span(4, 0, 4, 1), "t"))[0] == "N oo N"
