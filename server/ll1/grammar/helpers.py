"""Helper rules, seen as the EBNF that they stand for.

A helper's form is in its productions alone, so a rewrite makes a loop or a bracket just by making a helper:

    H -> a H | b H | ε    { a | b }
    H -> a | b | ε        [ a | b ]
    H -> a | b            ( a | b )

`x+` is `x H` with `H -> x H | ε`. A helper that recurs in any other way has no bracket, and is given a name when the
grammar is written out.
"""

from typing import Literal

from ll1.grammar.graph import components
from ll1.grammar.symbols import Body, Rules, Symbol, is_helper

Bracket = Literal["(", "[", "{"]
Form = tuple[Bracket, tuple[Body, ...]]
"""An opening bracket and the alternatives inside it."""

CLOSING = {"(": ")", "[": "]", "{": "}"}


def form_of(name: Symbol, bodies: tuple[Body, ...]) -> Form | None:
    """The bracket that says the same as this rule, if there is one."""
    inside = list(bodies)
    optional = len(inside) > 1 and () in inside
    if optional:
        del inside[len(inside) - 1 - inside[::-1].index(())]
    if not any(name in body for body in inside):
        return ("[" if optional else "(", tuple(inside)) if inside else None
    if optional and all(body[-1:] == (name,) and name not in body[:-1] for body in inside):
        return "{", tuple(body[:-1] for body in inside)
    return None


def forms(rules: Rules) -> dict[Symbol, Form]:
    """Every helper that can be written as a bracket, inner ones before those that hold them."""
    names = [name for name in rules if is_helper(name)]
    number = {name: index for index, name in enumerate(names)}
    graph = [[number[symbol] for body in rules[name] for symbol in body if symbol in number] for name in names]
    result = {}
    for component in components(graph):
        name = names[component[0]]
        if len(component) == 1 and (form := form_of(name, rules[name])):
            result[name] = form
    return result


class Shapes:
    """Gives brackets that read the same one stand-in symbol, so that bodies compare as written."""

    def __init__(self) -> None:
        self._known: dict[Form, Symbol] = {}

    def stand_ins(self, helpers: dict[Symbol, Form]) -> dict[Symbol, Symbol]:
        """For the result of `forms`. The stand-ins agree between calls."""
        result: dict[Symbol, Symbol] = {}
        for name, (bracket, inside) in helpers.items():
            form = bracket, tuple(substitute(body, result) for body in inside)
            result[name] = self._known.setdefault(form, f"#{len(self._known)}")
        return result


def substitute(body: Body, names: dict[Symbol, Symbol]) -> Body:
    return tuple([names.get(symbol, symbol) for symbol in body]) if names else body


def spliced(rules: Rules, lone: dict[Symbol, Body]) -> Rules:
    """Without these rules, each of which has one alternative and so can stand wherever its name does."""

    def splice(body: Body) -> Body:
        if lone.keys().isdisjoint(body):
            return body
        done, pending = [], list(reversed(body))
        while pending:
            if (symbol := pending.pop()) in lone:
                pending += reversed(lone[symbol])
            else:
                done.append(symbol)
        return tuple(done)

    return {name: tuple(map(splice, bodies)) for name, bodies in rules.items() if name not in lone} if lone else rules


def without_unused_helpers(rules: Rules) -> Rules:
    pending = [name for name in rules if not is_helper(name)]
    if len(pending) == len(rules):
        return rules
    used = set(pending)
    while pending:
        for body in rules[pending.pop()]:
            for symbol in body:
                if symbol in rules and symbol not in used:
                    used.add(symbol)
                    pending.append(symbol)
    return {name: bodies for name, bodies in rules.items() if name in used}
