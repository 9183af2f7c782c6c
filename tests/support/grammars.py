"""Grammars for tests: from text, and at random."""

from textwrap import dedent

from hypothesis import strategies as st

from ll1.grammar.model import Grammar
from ll1.grammar.symbols import terminal
from ll1.syntax.document import Document
from ll1.syntax.faults import errors

NAMES = "SABCD"


def block(text):
    """An indented triple-quoted string as a file."""
    return dedent(text).lstrip("\n").rstrip(" ")


def read(text):
    document = Document(block(text))
    assert not errors(document)
    return document.grammar


def show(grammar):
    """One rule a line, in the plainest notation."""
    return "".join(
        f"{name} -> {' | '.join(grammar.show(grammar.bodies[p]) for p in alternatives)}\n"
        for name, alternatives in zip(grammar.nonterminals, grammar.alternatives, strict=True)
    )


@st.composite
def grammars(draw, rules=4, terminals="abc", alternatives=3, length=3):
    """Any plain grammar: with ε, cycles, duplicates and useless rules."""
    names = NAMES[: draw(st.integers(1, rules))]
    body = st.lists(st.sampled_from([*map(terminal, terminals), *names]), max_size=length).map(tuple)
    return Grammar.from_rules({name: tuple(draw(st.lists(body, min_size=1, max_size=alternatives))) for name in names})


def bnf_texts(**sizes):
    return grammars(**sizes).map(show)


@st.composite
def ebnf_texts(draw, rules=3, terminals="abc"):
    names = NAMES[: draw(st.integers(1, rules))]
    symbol = st.sampled_from([*(f"'{t}'" for t in terminals), *names])

    def choice(item, most):
        sequence = st.lists(item, max_size=most).map(lambda items: " ".join(items) or "ε")
        return st.lists(sequence, min_size=1, max_size=most).map(" | ".join)

    def group(item):
        forms = st.sampled_from(["( {} )", "[ {} ]", "{{ {} }}", "( {} )*", "( {} )+"])
        return st.builds(str.format, forms, choice(item, 2))

    plain = st.one_of(symbol, symbol, symbol, st.builds(str.__add__, symbol, st.sampled_from("*+?")))
    item = st.one_of(symbol, plain, group(st.one_of(plain, symbol, group(symbol))))
    return "%notation ebnf\n" + "".join(f"{name} -> {draw(choice(item, 3))}\n" for name in names)


def texts():
    return st.one_of(bnf_texts(), ebnf_texts())


_SCRAPS = [
    *["S", "A", "E'", "expr", "a", "b", "aSb", "<x y>", "id", "é", "😀", "ε", "eps", "$", "0", "9", "...", "1."],
    *[" -> ", " -> ", "→", " ::= ", ":", "=", " | ", " | ", ";", ".", ",", "+", "*", "?", "-", "/"],
    *["(", ")", "[", "]", "{", "}", "'", '"', "'x'", "'+'", "//", "/*", "*/", "#", "# ", "\\"],
    *[" ", " ", " ", "  ", "\t", "\n", "\n", "\n", "\n", "\r\n", "\r", "\f", "\u2028", "\nA -> ", "\nS -> "],
    *["%start ", "%token ", "%notation ebnf", "%prefer ", "%left ", "%prec ", "%accept ", "%%", "/a+/"],
]


def scraps(most=30):
    """Half-typed text of every kind."""
    return st.lists(st.sampled_from(_SCRAPS), max_size=most).map("".join)
