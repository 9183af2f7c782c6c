"""Random LL(1) grammars, each spoilt by 2 to 6 changes that keep the language."""

import random
from collections.abc import Callable

from ll1.analysis.nullable import productive
from ll1.analysis.reachable import reachable
from ll1.analysis.table import is_ll1
from ll1.grammar.model import Grammar
from ll1.grammar.symbols import Body, Rules, terminal

_TERMINALS = [terminal(letter) for letter in "abcdefgh"]
_MOST_PRODUCTIONS = 40


def spoilt(seed: int) -> Grammar:
    chance = random.Random(seed)
    while True:
        rules = _ll1_rules(chance)
        changes = chance.randint(2, 6)
        for _ in range(10 * changes):
            if changes and (changed := chance.choice(_CHANGES)(rules, chance)):
                rules, changes = _reachable(changed), changes - 1
        grammar = Grammar.from_rules(rules)
        if not changes and not is_ll1(grammar) and len(grammar.productions) <= _MOST_PRODUCTIONS:
            return grammar


def _ll1_rules(chance: random.Random) -> Rules:
    while True:
        names = [f"rule{index}" for index in range(chance.randint(2, 5))]
        rules: Rules = {}
        for name in names:
            bodies: list[Body] = [()] if chance.random() < 0.35 else []
            for lead in chance.sample(_TERMINALS, chance.randint(1, 3)):
                body = [
                    chance.choice(names if chance.random() < 0.45 else _TERMINALS) for _ in range(chance.randint(0, 3))
                ]
                body += [name] if chance.random() < 0.15 else []
                bodies.append((chance.choice(names) if chance.random() < 0.15 else lead, *body))
            rules[name] = tuple(bodies)
        grammar = Grammar.from_rules(rules)
        if is_ll1(grammar) and all(productive(grammar)) and all(reachable(grammar)):
            return rules


def _reachable(rules: Rules) -> Rules:
    live = reachable(Grammar.from_rules(rules))
    return {
        name: tuple(dict.fromkeys(bodies)) for (name, bodies), used in zip(rules.items(), live, strict=True) if used
    }


def _fresh(rules: Rules) -> str:
    return f"rule{max(int(name.removeprefix('rule')) for name in rules) + 1}"


def _replaced(rules: Rules, name: str, old: Body, new: list[Body]) -> Rules:
    return rules | {name: tuple(x for body in rules[name] for x in (new if body == old else [body]))}


def _inline(rules: Rules, chance: random.Random) -> Rules | None:
    places = [(name, body, i) for name in rules for body in rules[name] for i, x in enumerate(body) if x in rules]
    if not places:
        return None
    name, body, i = chance.choice(places)
    return _replaced(rules, name, body, [body[:i] + inner + body[i + 1 :] for inner in rules[body[i]]])


def _extract_prefix(rules: Rules, chance: random.Random) -> Rules | None:
    name, body = chance.choice([(name, body) for name in rules for body in rules[name] if body] or [("", ())])
    if not body:
        return None
    cut, new = chance.randint(1, len(body)), _fresh(rules)
    return _replaced(rules, name, body, [(new, *body[cut:])]) | {new: (body[:cut],)}


def _turn_left(rules: Rules, chance: random.Random) -> Rules | None:
    """A -> x A | y is A -> R y with R -> R x | ε."""
    names = [name for name in rules if any(body[-1:] == (name,) for body in rules[name])]
    if not names:
        return None
    name, new = chance.choice(names), _fresh(rules)
    repeated = [body[:-1] for body in rules[name] if body[-1:] == (name,)]
    exits = [body for body in rules[name] if body[-1:] != (name,)]
    if exits == [()]:
        return rules | {name: (*[(name, *body) for body in repeated], ())}
    return rules | {name: tuple((new, *body) for body in exits), new: (*[(new, *body) for body in repeated], ())}


def _remove_empty(rules: Rules, chance: random.Random) -> Rules | None:
    names = [name for name in list(rules)[1:] if () in rules[name] and len(rules[name]) > 1]
    if not names:
        return None
    name = chance.choice(names)

    def variants(body: Body) -> list[Body]:
        result: list[Body] = [()]
        for x in body:
            result = [(*start, x) for start in result] + (result if x == name else [])
        return result

    changed = {other: tuple(x for body in bodies for x in variants(body)) for other, bodies in rules.items()}
    return changed | {name: tuple(body for body in changed[name] if body)}


_CHANGES: list[Callable[[Rules, random.Random], Rules | None]] = [_inline, _extract_prefix, _turn_left, _remove_empty]
