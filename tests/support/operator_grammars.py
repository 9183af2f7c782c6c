"""Operator grammars at random."""

from hypothesis import strategies as st

from ll1.grammar.model import Grammar
from ll1.grammar.symbols import terminal


@st.composite
def operator_grammars(draw, terminals="abcde"):
    names = "SAB"[: draw(st.integers(1, 3))]
    name, sign = st.sampled_from(names), st.sampled_from([*map(terminal, terminals)])
    shape = st.sampled_from(["t", "t", "N", "tN", "Nt", "tt", "NtN", "tNt", "NtNt"])

    def body():
        return tuple(draw(name if letter == "N" else sign) for letter in draw(shape))

    return Grammar.from_rules({head: tuple(body() for _ in range(draw(st.integers(1, 3)))) for head in names})
