"""Grammars that are extreme in one direction, each at any size."""

from collections.abc import Callable
from typing import NamedTuple


class Shape(NamedTuple):
    text: Callable[[int], str]
    sentence: Callable[[int], str]
    """One that the grammar accepts, or a wrong one where all are too long to write."""
    size: int
    """The size that must be coped with."""


def chain(body, last="z"):
    """`body` is a format of the next rule and of this rule's number."""
    return lambda n: (
        "".join(f"r{i} -> {body.format(next=f'r{i + 1}', i=i)}\n" for i in range(n - 1)) + f"r{n - 1} -> {last}\n"
    )


def wide(alternative, between=" | ", last=""):
    """One rule, whose `alternative` is a format of its number."""
    return lambda n: "list -> " + between.join(alternative.format(i=i) for i in range(n)) + last + "\n"


def cycle(n):
    return "".join(f"r{i} -> r{(i + 1) % n} a | b\n" for i in range(n))


def hidden_prefixes(n):
    return wide("r{i}")(n) + "".join(f"r{i} -> a t{i}\n" for i in range(n))


def nested(opening, closing):
    return lambda n: f"%notation ebnf\ntop -> {''.join(opening.format(i=i) for i in range(n))}'z'{closing * n}\n"


def doubling(top=""):
    """The shortest sentence has 2^n tokens."""
    return lambda n: top + chain("{next} {next}", "a")(n + 1)


def optional_symbols(n):
    """Without ε, the first body has 2^n forms."""
    return "top -> " + " ".join(f"r{i}" for i in range(n)) + "\n" + "".join(f"r{i} -> t{i} | ε\n" for i in range(n))


def many_productions(n):
    """`n` is a multiple of ten."""
    others = " | ".join("bcdefghij")
    return chain("a {next} | " + others, "z | " + others)(n // 10)


SHAPES = {
    "chain": Shape(chain("a {next}"), lambda n: "a " * (n - 1) + "z", 50_000),
    "unit-chain": Shape(chain("{next}"), lambda n: "z", 50_000),
    "nullable-chain": Shape(chain("a {next} | ε"), lambda n: "a " * (n - 1) + "z", 50_000),
    "left-chain": Shape(chain("{next} a"), lambda n: "z" + " a" * (n - 1), 50_000),
    "terminal-chain": Shape(chain("t{i} {next}"), lambda n: "".join(f"t{i} " for i in range(n - 1)) + "z", 50_000),
    "conflict-chain": Shape(chain("a {next} | a b"), lambda n: "a " * (n - 1) + "z", 50_000),
    "follow-chain": Shape(chain("o{i} a {next}\no{i} -> a | ε"), lambda n: "a " * (n - 1) + "z", 25_000),
    "growing-sets": Shape(chain("t{i} | {next}"), lambda n: "z", 50_000),
    "recursive-chain": Shape(chain("r{i} a | b {next}"), lambda n: "b " * (n - 1) + "z", 50_000),
    "cycle": Shape(cycle, lambda n: "b a a", 5_000),
    "unit-cycle": Shape(chain("{next} | a", "r0 | z"), lambda n: "z", 5_000),
    "wide": Shape(wide("t{i}"), lambda n: f"t{n - 1}", 10_000),
    "wide-prefix": Shape(wide("a b t{i}"), lambda n: f"a b t{n - 1}", 10_000),
    "wide-comments": Shape(wide("a t{i}  // number {i}", "\n  | "), lambda n: f"a t{n - 1}", 10_000),
    "wide-recursive": Shape(wide("list t{i}", last=" | z"), lambda n: f"z t0 t{n - 1}", 10_000),
    "wide-duplicates": Shape(wide("a b"), lambda n: "a b", 10_000),
    "wide-loop": Shape(lambda n: "top -> list top | ε\n" + wide("t{i}")(n), lambda n: f"t0 t{n - 1}", 10_000),
    "wide-hidden": Shape(hidden_prefixes, lambda n: f"a t{n - 1}", 10_000),
    "wide-definitions": Shape(wide("a t{i}", "\nlist -> "), lambda n: f"a t{n - 1}", 10_000),
    "wide-operators": Shape(wide("list t{i} list", last=" | z"), lambda n: f"z t0 z t{n - 1} z", 10_000),
    "wide-brackets": Shape(wide("'a' [ 't{i}' ]  // number {i}", "\n  | "), lambda n: f"a t{n - 1}", 10_000),
    "doubling": Shape(doubling(), lambda n: "a a a", 60),
    "doubling-conflict": Shape(doubling("top -> r0 tail b\ntail -> b | ε\n"), lambda n: "a a a", 60),
    "doubling-example": Shape(doubling('%accept "a a"\n%reject "a"\n'), lambda n: "a a a", 60),
    "exploding-prefixes": Shape(chain("{next} a | {next} b", "r0 c | z"), lambda n: "z" + " a" * (n - 1), 60),
    "exploding-options": Shape(optional_symbols, lambda n: f"t0 t{n - 1}", 60),
    "deep-groups": Shape(nested("( 'a' | 'b' ", " )"), lambda n: "b " * n + "z", 200),
    "deep-loops": Shape(nested("( 't{i}' ", " )+"), lambda n: "".join(f"t{i} " for i in range(n)) + "z", 200),
    "deep-conflicts": Shape(nested("{{ 'a' ", " }"), lambda n: "a " * n + "z", 200),
    "long-body": Shape(
        lambda n: "top ->" + " a item" * (n // 2) + "\nitem -> b\n", lambda n: "a b " * (n // 2), 100_000
    ),
    "long-compact": Shape(lambda n: "S->" + "aB" * (n // 2) + "\nB->b\n", lambda n: "ab" * (n // 2), 100_000),
    "long-line": Shape(lambda n: "top ->" + " something" * (n // 10) + "\n", lambda n: "something", 9_000_000),
    "long-word": Shape(lambda n: "top -> a | " + "w" * n + "\n", lambda n: "a", 9_000_000),
    "long-comment": Shape(lambda n: "top -> top a | b  // " + "so " * (n // 3) + "\n", lambda n: "b a", 9_000_000),
    "many-productions": Shape(many_productions, lambda n: "a a b", 200_000),
}
