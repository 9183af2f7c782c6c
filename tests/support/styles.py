"""Random grammars, written in the many ways that people write them."""

from itertools import count

from hypothesis import strategies as st

from tests.support.grammars import ebnf_texts, grammars

_TERMINALS = ["a", "b", "+", ";", "(", "id", "λ"]


@st.composite
def styled_texts(draw):
    grammar = draw(grammars(terminals=draw(st.permutations(_TERMINALS))[:3]))
    arrow, empty = draw(st.sampled_from(["->", "→", "::=", ":"])), draw(st.sampled_from(["ε", "eps", "", "%empty"]))
    layout = draw(st.sampled_from(["inline", "stacked", "trailing", "yacc", "separate"]))
    name = draw(st.sampled_from(["{}", "{}", "<{}>", "{}rule"])).format
    terminal, newline = draw(st.sampled_from(["{}", "{}", "'{}'"])).format, draw(st.sampled_from(["\n", "\n", "\r\n"]))
    glue = "" if name("A") == "A" and terminal("a") == "a" and draw(st.booleans()) else " "
    numbers = count()

    def comment():
        form = draw(
            st.sampled_from(["", "", "", "  // c{}", " # c{}", " /* c{} */", "\n  // c{}", " /* c{}\n more */"])
        )
        return form.format(next(numbers))

    lines = []
    for head, bodies in grammar.rules.items():
        texts = [glue.join(terminal(x[1:]) if x[0] == "'" else name(x) for x in body) or empty for body in bodies]
        start = f"{name(head)} {arrow} "
        if layout == "separate":
            lines += [start + text + comment() for text in texts]
        elif layout == "inline":
            lines.append(start + " | ".join(texts) + comment())
        elif layout == "trailing":
            lines.append(start + "".join(f"{text} |{comment()}\n     " for text in texts[:-1]) + texts[-1] + comment())
        else:
            stack = "\n  | ".join(text + comment() for text in texts)
            lines.append(start + stack if layout == "stacked" else f"{name(head)}\n  {arrow} {stack}\n  ;\n")
    return ("\n".join(lines) + draw(st.sampled_from(["\n", ""]))).replace("\n", newline)


def written_texts():
    return st.one_of(styled_texts(), styled_texts(), ebnf_texts())
