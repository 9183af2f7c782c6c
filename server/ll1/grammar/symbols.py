"""Symbols by name.

A symbol is a plain string, so that bodies hash and compare at the speed of tuples of strings. Its first character
tells its kind, which no rule name can imitate.
"""

Symbol = str
"""A rule's name, `terminal(text)`, or `END`."""

Body = tuple[Symbol, ...]
"""The right side of a production. The empty tuple is ε."""

Rules = dict[Symbol, tuple[Body, ...]]
"""Each rule's alternatives, in file order. Rewrites take and return this."""

END: Symbol = "$"


def terminal(text: str) -> Symbol:
    return "'" + text


def is_terminal(symbol: Symbol) -> bool:
    return symbol[0] in "'$"


def text_of(symbol: Symbol) -> str:
    """A terminal's text, or a rule's name."""
    return symbol[1:] if symbol[0] == "'" else symbol


def helper_name(owner: Symbol, number: int) -> Symbol:
    """The name of a helper rule, which stands for an EBNF bracket or operator in `owner`."""
    return f"{owner}#{number}"


def is_helper(symbol: Symbol) -> bool:
    return "#" in symbol and symbol[-1].isdigit() and symbol[0] != "'"


def owner_of(name: Symbol) -> Symbol:
    """The rule that the author wrote: `name` itself, unless it is a helper."""
    return name.rpartition("#")[0] if is_helper(name) else name
