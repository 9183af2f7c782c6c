import pytest

from ll1.ide.calls import callees, callers
from ll1.ide.navigation import definitions, references, rule_at
from ll1.syntax.document import Document
from tests.support.marks import CURSOR, at_cursor, drawn


def check(find, marked):
    document, position = at_cursor(marked.replace("«", "").replace("»", ""))
    assert drawn(document, [each.span for each in find(document, position)]) == marked.replace(CURSOR, "")


@pytest.mark.parametrize(
    "marked",
    [
        "S -> ‸A b\n«A» -> a\n«A» -> ε",
        "%start ‸S\n«S» -> a",
        "%token «num» /1/\nS -> 'n‸um'",
        "«E» -> (E‸) | a",
        "S -> a‸Ab\n«A» -> c",
        "s -> { 'a' <x  ‸y> \n«<x y>» -> 'b",
        "S -> ‸a",
        "S -> ‸ε",
        "S -> a // ‸S",
    ],
)
def test_definitions(marked):
    check(definitions, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "%start «E»\n%prefer «E»\n«‸E» -> «E» + 'E' | E' // E\nE' -> «E»-«E»",
        '%left «+»\nE -> E «‸+» E | E «"+"» | - E %prec «+»',
        "«S» -> a«S»b«‸S» | ε",
        "«E'» -> + «E’‸»",
        "%epsilon e\n%accept 'a'\nS -> «‸a» | e",
        "s -> ( «t»* [ 'a' «t»\n«t‸» -> 'b'",
    ],
)
def test_references(marked):
    check(references, marked)


def test_references_without_the_definitions():
    check(lambda *place: references(*place, with_definitions=False), "‸S -> a «S»\nS -> «S»")


def test_only_a_rule_has_a_call_hierarchy():
    assert rule_at(*at_cursor("E -> (E‸)")).symbol == "E"
    assert rule_at(*at_cursor("E -> ‸a")) is None
    assert rule_at(*at_cursor("%start ‸X\nE -> a")) is None


def test_calls():
    document = Document("%start S\nS -> A [ 'x' A B ]\nA -> 'a' A\nB -> 'b'\nS -> B")

    def summary(calls):
        return [(rule.name, rule.span.line, [span.start for span in spans]) for rule, spans in calls]

    assert summary(callees(document, "S")) == [("A", 2, [(1, 5), (1, 13)]), ("B", 3, [(1, 15), (4, 5)])]
    assert summary(callers(document, "A")) == [("S", 1, [(1, 5), (1, 13)]), ("A", 2, [(2, 9)])]
    assert callers(document, "S") == callees(document, "Gone") == callers(document, "Gone") == []
