"""Names for new rules."""

from collections.abc import Iterable
from typing import Literal

from ll1.grammar.symbols import Rules, Symbol, helper_name, owner_of, text_of

NameStyle = Literal["prime", "tail", "number"]

# Past this, primes cannot be counted by eye.
_MOST_PRIMES = 3


class Namer:
    """Hands out names that collide with nothing, and remembers which rule each new one came from."""

    def __init__(self, taken: Iterable[Symbol], style: NameStyle = "prime", ebnf: bool = False) -> None:
        self.style = style
        self.ebnf = ebnf
        """Whether the file can take brackets, so that a rewrite may make helpers."""
        self._taken = {text_of(symbol) for symbol in taken}
        self._tried: dict[Symbol, int] = {}
        self._origins: dict[Symbol, Symbol] = {}

    def copy(self) -> "Namer":
        twin = Namer((), self.style, self.ebnf)
        twin._taken, twin._tried, twin._origins = set(self._taken), dict(self._tried), dict(self._origins)
        return twin

    def rule(self, origin: Symbol, style: NameStyle | None = None) -> Symbol:
        """A name for a rule split off `origin`: E', then E''."""
        origin, style = owner_of(origin), style or self.style
        stem = self._origins.get(origin, origin)
        while True:
            number = self._tried[stem] = self._tried.get(stem, 0) + 1
            name = f"<{_variant(stem[1:-1], number, style)}>" if stem[0] == "<" else _variant(stem, number, style)
            if self.claim(name, stem):
                return name

    def helper(self, origin: Symbol) -> Symbol:
        """A name for a bracket inside `origin`."""
        owner = owner_of(origin)
        counter = helper_name(owner, 0)
        while True:
            number = self._tried[counter] = self._tried.get(counter, 0) + 1
            if self.claim(name := helper_name(owner, number), owner):
                return name

    def part(self, origin: Symbol) -> Symbol:
        """A bracket where the file is EBNF, and a named rule elsewhere."""
        return self.helper(origin) if self.ebnf else self.rule(origin)

    def claim(self, name: Symbol, origin: Symbol) -> bool:
        """Take a name of the caller's choosing, if it is free."""
        if name in self._taken:
            return False
        self._taken.add(name)
        self._origins[name] = self._origins.get(origin, origin)
        return True

    def arrange(self, rules: Rules) -> Rules:
        """The same rules, with each new one placed after the rule that it came from."""
        following: dict[Symbol, list[Symbol]] = {name: [] for name in rules}
        for name, origin in self._origins.items():
            if name != origin and name in rules and origin in following:
                following[origin].append(name)
                del following[name]
        return {name: rules[name] for origin, new in following.items() for name in (origin, *new)}


def _variant(stem: str, number: int, style: NameStyle) -> str:
    bare = stem.rstrip("'")
    if style == "tail":
        return f"{bare}_tail{number if number > 1 else ''}"
    if style == "number":
        return f"{bare}{number}"
    primes = len(stem) - len(bare) + number
    return bare + "'" * primes if primes <= _MOST_PRIMES else f"{bare}{primes}"
