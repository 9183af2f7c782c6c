"""Keeps a rule's conflict diagnostics from one version to the next, if nothing that they depend on has changed.

A real grammar has hundreds, a keystroke changes a few, and wording them all costs as much as the analysis.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ll1.analysis.first import first, left_corners
from ll1.analysis.follow import follow
from ll1.analysis.nullable import nullable, productive
from ll1.analysis.recursion import recursive_components
from ll1.analysis.table import contested
from ll1.grammar.model import Grammar
from ll1.grammar.symbols import Symbol, owner_of
from ll1.ide.diagnostic import Diagnostic, Related
from ll1.syntax.document import Definition, Document, per_document

# Each of these costs a pass over the sets.
_MOST_MOVED = 8


class _Version(NamedTuple):
    grammar: Grammar
    definitions_of: dict[Symbol, list[Definition]]


def by_rule(
    document: Document, rules: Iterable[int], describe: Callable[[Document, int], list[Diagnostic]]
) -> Iterator[Diagnostic]:
    """`describe` may look at the rule's text, its lookaheads, what it can start with and what it recurs through."""
    grammar = document.grammar
    former, known = document.carried.get(describe, (None, {}))
    if former and ("unchanged", id(former)) not in document.facts:
        # Holding the version keeps its id from being used again.
        document.facts["unchanged", id(former)] = former, _unchanged(former, _version(document))
    shifts = document.facts["unchanged", id(former)][1] if former else {}
    described: dict[Symbol, list[Diagnostic]] = {}
    document.carried[describe] = _version(document), described
    for a in rules:
        name = grammar.nonterminals[a]
        if name in shifts and name in known:
            described[name] = [_down(found, shifts[name]) for found in known[name]] if shifts[name] else known[name]
        else:
            described[name] = describe(document, a)
        yield from described[name]


@per_document
def _version(document: Document) -> _Version:
    return _Version(document.grammar, document.definitions_of)


def _unchanged(old: _Version, new: _Version) -> dict[Symbol, int]:
    """The rules with conflicts that are as they were, each with how many lines it has moved."""
    before, now = old.grammar, new.grammar
    moved = _moved_terminals(old, new)
    if moved is None:
        return {}
    was = [before.number.get(name) for name in now.nonterminals]

    def same(sets: Callable[[Grammar], list[int]], flags: Callable[[Grammar], list[bool]]) -> list[bool]:
        old_sets, old_flags = _without(before, sets(before), moved), flags(before)
        facts = zip(was, _without(now, sets(now), moved), flags(now), strict=True)
        return [b is not None and old_sets[b] == mask >= 0 and old_flags[b] == flag for b, mask, flag in facts]

    same_start, same_end = same(first, nullable), same(follow, productive)
    corners, disputed, retangled = left_corners(now).nonterminals, contested(now), _retangled(before, now)
    shifts = {}
    for a, name in enumerate(now.nonterminals):
        if not (disputed[a] and same_start[a] and same_end[a] and all(map(same_start.__getitem__, corners[a]))):
            continue
        owner = owner_of(name)
        shift = _shift(old.definitions_of.get(owner, []), new.definitions_of[owner])
        if shift is not None and name not in retangled:
            shifts[name] = shift
    return shifts


def _moved_terminals(old: _Version, new: _Version) -> set[str] | None:
    """The labels of some terminals without which the rest are in the same order. None if there would be too many."""
    olds, news = old.grammar.terminal_labels, new.grammar.terminal_labels
    moved = set(olds).symmetric_difference(news)
    while len(moved) <= _MOST_MOVED:
        olds, news = ([label for label in labels if label not in moved] for labels in (olds, news))
        if olds == news:
            return moved
        # Of the first two that differ, the one that has come or gone further is the one that was typed or erased.
        x, y = next(pair for pair in zip(olds, news, strict=True) if pair[0] != pair[1])
        moved.add(x if news.index(x) > olds.index(y) else y)
    return None


def _without(grammar: Grammar, sets: list[int], labels: set[str]) -> list[int]:
    """The sets as if those terminals had no numbers; -1 for one that holds any."""
    for t in reversed([t for t, label in enumerate(grammar.terminal_labels) if label in labels]):
        bit, below = 1 << t, (1 << t) - 1
        sets = [mask if mask < bit else -1 if mask & bit else (mask >> (t + 1) << t) | (mask & below) for mask in sets]
    return sets


def _retangled(before: Grammar, now: Grammar) -> set[Symbol]:
    """The rules that are not left-recursive through just the rules that they were."""
    olds, news = (
        {tuple([grammar.nonterminals[a] for a in component]) for component in recursive_components(grammar)}
        for grammar in (before, now)
    )
    return {name for tangle in olds ^ news for name in tangle}


def _shift(olds: list[Definition], news: list[Definition]) -> int | None:
    if len(olds) != len(news):
        return None
    shift = news[0].line - olds[0].line
    for old, new in zip(olds, news, strict=True):
        if old.lowered is not new.lowered or new.line - old.line != shift:
            return None
    return shift


def _down(found: Diagnostic, lines: int) -> Diagnostic:
    related = [Related(span.down(lines), message) for span, message in found.related]
    return found._replace(span=found.span.down(lines), related=related)
