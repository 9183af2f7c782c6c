"""Lexical rules to the patterns of `%token` and `%ignore`."""

import re
from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from ll1.formats import charsets
from ll1.formats.charsets import EVERYTHING, Ranges
from ll1.formats.expressions import (
    Anything,
    Characters,
    Except,
    Expression,
    Group,
    Literal,
    Name,
    Prose,
    by_alternative,
    fold,
    names_in,
)
from ll1.grammar.graph import components
from ll1.grammar.symbols import END

# Inlining fragments can double a pattern with each rule, and `re` compiles brackets by recursion.
_LONGEST = 10_000
_LONGEST_IN_ALL = 2_000_000
_DEEPEST = 50
# Later letters include some that editors reorder or normalise.
_END_OF_CYRILLIC = 0x530

_ATOM, _SEQUENCE, _CHOICE = range(3)
_CASELESS = re.compile(r"\\[^xuU]|0-9")
_CASED = re.compile(r"[^\W\d_]|[^\\]-")
_ESCAPES = {"\n": r"\n", "\r": r"\r", "\t": r"\t", "\f": r"\f"}


class Pattern(NamedTuple):
    text: str
    binding: int
    first: Ranges
    least: int
    most: float
    """The lengths of what it matches."""
    depth: int = 0
    doubts: frozenset[str] = frozenset()
    """How it may differ from the rule."""

    @property
    def is_one_character(self) -> bool:
        """If so, it matches exactly `first`."""
        return self.least == self.most == 1 and self.binding == _ATOM and not self.doubts and not self.depth


class _UntranslatableError(Exception):
    """The message says why, as the end of a sentence about the rule."""


def translate(rules: Mapping[str, Expression], folding: Mapping[str, bool] = {}) -> dict[str, Pattern | str]:
    """Each rule's pattern, or why it has none. `folding` says which ignore case, where they may differ in that."""
    names = list(rules)
    number = {name: index for index, name in enumerate(names)}
    graph = [[number[used] for used in names_in(body) if used in number] for body in rules.values()]
    done: dict[str, Pattern | str] = {}
    room = _LONGEST_IN_ALL
    for component in components(graph):
        name = names[component[0]]
        if len(component) > 1 or component[0] in graph[component[0]]:
            done |= {names[index]: "is recursive" for index in component}
        elif room < 0:
            done[name] = "comes after too many long patterns"
        else:
            known = {used: done[used] for used in map(names.__getitem__, graph[component[0]])}
            for used, inner in known.items():
                if isinstance(inner, Pattern) and folding.get(used) != folding.get(name):
                    text = f"(?{'i' if folding.get(used) else '-i'}:{inner.text})"
                    known[used] = inner._replace(text=text, binding=_ATOM, depth=inner.depth + 1)
            result = done[name] = pattern_of(rules[name], known)
            room -= len(result.text) if isinstance(result, Pattern) else 0
    return done


def pattern_of(expression: Expression, known: Mapping[str, Pattern | str]) -> Pattern | str:
    def combine(part: Expression, inner: list[Pattern]) -> Pattern:
        if isinstance(part, Group):
            pattern = _repeat(_choice([_sequence(items) for items in by_alternative(part, inner)]), part)
        else:
            pattern = _except(*inner) if isinstance(part, Except) else _leaf(part, known)
        if len(pattern.text) > _LONGEST or pattern.depth > _DEEPEST:
            raise _UntranslatableError("is too large")
        return pattern

    try:
        return fold(expression, combine)
    except _UntranslatableError as error:
        return str(error)


def slashed(pattern: Pattern, ignores_case: bool = False) -> str:
    return f"/{pattern.text}/" + ("i" if ignores_case and _CASED.search(_CASELESS.sub("", pattern.text)) else "")


def literal_pattern(text: str, ignores_case: bool = False) -> str:
    return slashed(_literal(text), ignores_case)


def _leaf(leaf: Expression, known: Mapping[str, Pattern | str]) -> Pattern:
    if isinstance(leaf, Literal):
        return _literal(leaf.text)
    if isinstance(leaf, Characters):
        return _characters(charsets.complement(leaf.ranges) if leaf.negated else leaf.ranges)
    if isinstance(leaf, Anything):
        return _characters(EVERYTHING)
    if isinstance(leaf, Name):
        pattern = known.get(leaf.text)
        if not isinstance(pattern, Pattern):
            raise _UntranslatableError(f"uses `{leaf.text}`, which has no {'pattern' if pattern else 'rule'}")
        return pattern
    if isinstance(leaf, Prose):
        raise _UntranslatableError(f"holds `{leaf.text}`")
    assert leaf == END
    return Pattern(r"\Z", _SEQUENCE, (), 0, 0)


def _escaped(code: int, special: str) -> str:
    character = chr(code)
    if character in special:
        return "\\" + character
    if " " <= character <= "~" or (character.isalnum() and code < _END_OF_CYRILLIC):
        return character
    return _ESCAPES.get(character) or (f"\\x{code:02x}" if code < 0x80 else ascii(character)[1:-1])


def _literal(text: str) -> Pattern:
    if len(text) > _LONGEST:
        raise _UntranslatableError("is too large")
    escaped = "".join(_escaped(ord(character), r"\/.^$*+?{}[]|()") for character in text)
    first = ((ord(text[0]), ord(text[0])),) if text else ()
    return Pattern(escaped, _ATOM if len(text) == 1 else _SEQUENCE, first, len(text), len(text))


def _characters(ranges: Ranges) -> Pattern:
    if not ranges:
        raise _UntranslatableError("holds a set with no characters")
    if charsets.size(ranges) == 1:
        return _literal(chr(ranges[0][0]))
    negated, shown = charsets.shorter_form(ranges)
    inside = r"\s\S" if ranges == EVERYTHING else charsets.listed(shown, lambda code: _escaped(code, r"\/[]^-"))
    return Pattern(f"[{'^' * negated}{inside}]", _ATOM, ranges, 1, 1)


def _bracketed(pattern: Pattern, loosest: int) -> Pattern:
    if pattern.binding <= loosest:
        return pattern
    return pattern._replace(text=f"(?:{pattern.text})", binding=_ATOM, depth=pattern.depth + 1)


def _joined(separator: str, parts: list[Pattern]) -> tuple[str, int, frozenset[str]]:
    if sum(len(part.text) for part in parts) > _LONGEST:
        raise _UntranslatableError("is too large")
    depth = max((part.depth for part in parts), default=0)
    return separator.join(part.text for part in parts), depth, frozenset().union(*(part.doubts for part in parts))


def _sequence(parts: list[Pattern]) -> Pattern:
    if len(parts) == 1:
        return parts[0]
    text, depth, doubts = _joined("", [_bracketed(part, _SEQUENCE) for part in parts])
    leading = next((index + 1 for index, part in enumerate(parts) if part.least), len(parts))
    first = charsets.union(pair for part in parts[:leading] for pair in part.first)
    return Pattern(text, _SEQUENCE, first, sum(p.least for p in parts), sum(p.most for p in parts), depth, doubts)


def _choice(parts: list[Pattern]) -> Pattern:
    if len(parts) == 1:
        return parts[0]
    first = charsets.union(pair for part in parts for pair in part.first)
    if all(part.is_one_character for part in parts):
        return _characters(first)
    # A scanner takes the longest match, but a pattern takes the first alternative that fits.
    overlap = charsets.size(first) < sum(charsets.size(part.first) for part in parts)
    ordered = sorted(parts, key=lambda p: (not p.least, -p.most, -p.least) if overlap else (not p.least,))
    text, depth, doubts = _joined("|", ordered)
    if overlap and any(part.least != part.most for part in parts):
        doubts |= {"takes the first alternative that fits, which may not be the longest"}
    return Pattern(text, _CHOICE, first, min(p.least for p in parts), max(p.most for p in parts), depth, doubts)


def _repeat(pattern: Pattern, group: Group) -> Pattern:
    if not group.repeat or not pattern.text:
        return pattern
    pattern = _bracketed(pattern, _ATOM)
    return pattern._replace(
        text=pattern.text + group.repeat + "?" * group.lazy,
        binding=_SEQUENCE,
        least=pattern.least if group.repeat == "+" else 0,
        most=pattern.most if group.repeat == "?" else inf,
    )


def _except(kept: Pattern, removed: Pattern) -> Pattern:
    if kept.is_one_character and removed.is_one_character:
        return _characters(charsets.difference(kept.first, removed.first))
    return kept._replace(doubts=kept.doubts | {"leaves out the exception, and so matches more"})
