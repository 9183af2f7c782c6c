import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ll1.grammar.errors import Ll1Error
from ll1.grammar.symbols import is_terminal, owner_of, terminal
from ll1.ide.occurrences import occurrences
from ll1.ide.rename import prepare_rename, rename
from ll1.syntax.document import Document
from tests.support.grammars import scraps, texts
from tests.support.marks import at_cursor


def renamed(text, name):
    document, position = at_cursor(text)
    return document.text_after(rename(document, position, name))


@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("%start e\n%prefer e\n‸e -> e 'e' + + // e", "sum", "%start sum\n%prefer sum\nsum -> sum 'e' + + // e"),
        ("%token n /1/\ns -> ‸n 'n' \"n\" ‘n’", "num", "%token num /1/\ns -> num 'num' \"num\" ‘num’"),
        ("%left +\ne -> e ‸+ e | - e %prec +", "plus", "%left plus\ne -> e plus e | - e %prec plus"),
        ("s -> '‸a' \"a\" 'b'", "it's a", "s -> 'it\\'s a' \"it's a\" 'b'"),
        ("s -> ‸a + + 'a'", '"|"', "s -> \"|\" + + '|'"),
        ("<‸a b> ::= x<a  b>", "c d", "<c d> ::= x<c d>"),
        ("‸a -> x a", "<c d>", "<c d> -> x <c d>"),
        ("S -> aSb‸A\nA -> c", "B'", "S -> aSbB'\nB' -> c"),
        ("S -> ‸aSb | ε", "id", "S -> idSb | ε"),
        ("%notation compact\n‸S -> aSb | ε", "Pair", "%notation compact\nPair -> aPairb | ε"),
        ("e -> e‸+e | (+)", "plus", "e -> e plus e | (plus)"),
        ("‸s -> { 'a' s+ } s? ( 'b'", "t", "t -> { 'a' t+ } t? ( 'b'"),
        ("‸E' -> + E’", "Rest", "Rest -> + Rest"),
        ("S -> ‸a", "a", "S -> a"),
        ("%accept \"a+a\"\n%reject '+ ++'\ns -> a ‸+ a | ++", "-", "%accept \"a-a\"\n%reject '- ++'\ns -> a - a | ++"),
        ('%accept "a+a"\ns -> a ‸+ a | aba', "b", '%accept "a b a"\ns -> a b a | aba'),
        ('%token v /\\w+/\n%accept "if iffy"\ns -> ‸if v', "when", '%token v /\\w+/\n%accept "when iffy"\ns -> when v'),
        ('%token n /n/\n%accept "n"\ns -> ‸n', "m", '%token m /n/\n%accept "n"\ns -> m'),
    ],
)
def test_renames(before, name, after):
    assert renamed(before, name) == after


@pytest.mark.parametrize(
    ("before", "name", "reason"),
    [
        ("‸S -> A\nA -> a", "A", "`A` is already the name of a rule"),
        ("‸S -> a", "a", "`a` is already a terminal"),
        ("S -> ‸a b", "b", "`b` is already a terminal"),
        ("S -> ‸a", "S", "`S` is already the name of a rule"),
        ("%token b\nS -> ‸a", "b", "`b` is already a terminal"),
        ("%prefer T\n‸S -> a", "T", "a directive already names `T`"),
        ("S -> ‸a | 0 | ... | 9", "5", "`5` is already a terminal"),
        ("S -> ‸0 | ... | 9", "!", "line 1 would be read differently"),
        ("‸S -> a", "two words", "cannot name a rule"),
        ("‸S -> a", "+", "cannot name a rule"),
        ("‸S -> a", "ε", "is the empty string"),
        ("‸S -> a", " ", "some text on one line"),
        ("S -> ‸a", "|", "give the name as `'|'`"),
        ("S -> ‸a", "$", "give the name as `'$'`"),
        ("S -> ‸a", "''", "is the empty string"),
        ("S -> b\nT -> ‸a", "eps", "line 2 would be read differently"),
        ("‸s -> a | empty", "empty", "line 1 would be read differently"),
        ("S -> b ‸a", ";", "line 1 would be read differently"),
        ("S -> ‸a b", "#", "give the name as"),
        ("‸S -> aSb | ε", "Pair", "add `%notation compact` first"),
        ("‸start -> aS b", "S", "add `%notation spaced` first"),
        ("s -> 'a' { ‸b }", "+", "add `%notation ebnf` first"),
        ("S -> a ‸$", "end", "the end of input"),
        ("S ‸-> a", "x", "no rule or terminal here"),
    ],
)
def test_refuses(before, name, reason):
    with pytest.raises(Ll1Error, match=re.escape(reason)):
        renamed(before, name)


@pytest.mark.parametrize(
    ("text", "placeholder"),
    [("S -> a‸Sb", "S"), ("S -> '‸if'", "if"), ("S -> ‸' '", "' '"), ("S -> ‸'\\n'", "'\\n'"), ("‸<a> -> b", "<a>")],
)
def test_accepting_the_placeholder_changes_nothing(text, placeholder):
    assert prepare_rename(*at_cursor(text)).placeholder == placeholder
    assert renamed(text, placeholder) == text.replace("‸", "")


def test_nothing_to_prepare():
    assert prepare_rename(*at_cursor("S -> ‸ε")) is None


def pick(document, data):
    symbols = [symbol for symbol in document.grammar.number if symbol != "$"]
    uses = [use for symbol in symbols for use in occurrences(document, symbol)]
    return data.draw(st.sampled_from(uses)) if uses else None


def with_name(productions, old, new):
    def name(symbol):
        return new + symbol[len(old) :] if owner_of(symbol) == old else symbol

    return [(name(head), tuple(map(name, body))) for head, body in productions]


@given(texts(), st.data())
def test_a_fresh_name_is_always_taken_and_can_be_undone(text, data):
    document = Document(text)
    use = pick(document, data)
    after = Document(document.text_after(rename(document, use.span.start, "fresh")))
    new = terminal("fresh") if is_terminal(use.symbol) else "fresh"
    assert after.grammar.productions == with_name(document.grammar.productions, use.symbol, new)
    assert after.text_after(rename(after, occurrences(after, new)[0].span.start, use.token.value)) == text


@given(scraps(), st.one_of(scraps(2), st.sampled_from(["X", "x", "+", "'q'"])), st.data())
def test_any_name_in_any_text_is_refused_or_keeps_the_grammar(text, name, data):
    document = Document("S -> " + text)
    if not (use := pick(document, data)):
        return
    try:
        after = Document(document.text_after(rename(document, use.span.start, name)))
    except Ll1Error:
        return
    old, new = document.grammar, after.grammar
    assert (new.heads, new.bodies, new.start) == (old.heads, old.bodies, old.start)
    assert after.notation[:2] == document.notation[:2]
    assert {symbol for symbol in old.number if owner_of(symbol) != use.symbol} <= set(new.number)
