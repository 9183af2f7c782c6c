"""Grammars of any size, shaped like a real language's."""

import random

from benchmarks.measure import public_grammar


def language(rules: int, seed: int = 0) -> str:
    """Statements, options, left-recursive lists and shared prefixes, at about 4.5 productions a rule."""
    chance = random.Random(seed)

    def symbol(after: int) -> str:
        if after + 1 < rules and chance.random() < 0.4:
            return f"rule{chance.randrange(after + 1, min(rules, after + 60))}"
        return f"WORD{chance.randrange(500)}"

    def body(index: int) -> str:
        return " ".join(symbol(index) for _ in range(chance.randint(1, 5)))

    lines = []
    for index in range(rules):
        onward = f"rule{index + 1}" if index + 1 < rules else "NAME"
        bodies = [f"WORD{chance.randrange(500)} {onward}", *(body(index) for _ in range(chance.randint(1, 5)))]
        kind = chance.random()
        if kind < 0.15:
            bodies.append(f"rule{index} COMMA {body(index)}")
        elif kind < 0.35:
            bodies.append("ε")
        elif kind < 0.5:
            bodies.append(f"{bodies[0]} {body(index)}")
        lines.append(f"rule{index} -> " + "\n    | ".join(bodies) + "\n")
    return "".join(lines)


def large() -> tuple[str, str]:
    """The name and text of the grammar that the targets are set on, or of a stand-in of its size."""
    text = public_grammar("postgres.ll1")
    return ("PostgreSQL", text) if text else ("a generated grammar", language(705))
