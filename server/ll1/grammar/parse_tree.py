"""The parse tree that every parser and the ambiguity search build. Nothing that walks one may recurse."""

from collections.abc import Sequence


class Tree:
    """`symbol` and `production` are numbered as in the grammar. A terminal has `token`, its index in the input."""

    __slots__ = ("children", "production", "symbol", "token")

    def __init__(
        self, symbol: int, production: int | None = None, children: Sequence["Tree"] = (), token: int | None = None
    ) -> None:
        self.symbol = symbol
        self.production = production
        self.children = children
        self.token = token
