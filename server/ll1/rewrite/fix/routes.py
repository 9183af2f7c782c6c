"""The orders in which the stages are tried, and which outcome is best."""

from collections.abc import Iterator

from ll1.analysis.table import contested, is_settled
from ll1.grammar.errors import LimitError
from ll1.rewrite.fix.bold import boldly
from ll1.rewrite.fix.candidate import Candidate, Step, Workshop, faults, size
from ll1.rewrite.fix.careful import burden, carefully, with_prefixes_factored
from ll1.rewrite.fix.operands import with_operands
from ll1.rewrite.fix.shrink import shrunk
from ll1.rewrite.fix.undo import uninlined, with_empty_restored
from ll1.rewrite.left_recursion import remove_left_recursion, tangles

# A grammar this large was not made by mechanical steps that could be undone.
_LARGEST_UNDONE = 2500
_BOLD_SHARE = 0.3
# Each route through a grammar this large takes seconds, so the plainest goes first and none is polished.
_HUGE = 60_000


def ranked(start: Candidate, workshop: Workshop) -> Iterator[Candidate]:
    """The best first. The last ones change less, for when the others turn out worse than the input."""
    plain = _without_left_recursion(start, workshop)
    if size(plain.grammar) > _HUGE and is_settled((factored := with_prefixes_factored(plain, workshop)).grammar):
        yield factored
    with workshop.budget.share(_BOLD_SHARE):
        bold = [_polished(candidate, workshop) for candidate in _bold(start, plain, workshop)]
    bold.sort(key=lambda candidate: _cost(candidate, workshop))
    if bold and is_settled(bold[0].grammar):
        yield bold[0]
    starts = [plain, *(candidate for candidate in bold[:1] if _cost(candidate, workshop) < _cost(plain, workshop))]
    partial = [_polished(carefully(with_prefixes_factored(c, workshop), workshop), workshop) for c in starts]
    yield from sorted(partial, key=lambda candidate: _cost(candidate, workshop))
    yield carefully(plain, workshop)


def _polished(candidate: Candidate, workshop: Workshop) -> Candidate:
    return candidate if size(candidate.grammar) > _HUGE else shrunk(candidate, workshop)


def _bold(start: Candidate, plain: Candidate, workshop: Workshop) -> Iterator[Candidate]:
    for candidate in _beginnings(start, plain, workshop):
        for lowest_first in (False, True):
            if workshop.budget.exhausted:
                return
            yield boldly(candidate, lowest_first, workshop)


def _beginnings(start: Candidate, plain: Candidate, workshop: Workshop) -> Iterator[Candidate]:
    yield plain
    if size(start.grammar) > _LARGEST_UNDONE:
        return
    seen = [start.grammar.rules]
    for spelt_out in (False, True):
        folded = uninlined(start, workshop, spelt_out)
        restored = uninlined(with_empty_restored(folded, workshop), workshop, spelt_out)
        for candidate in (folded, restored):
            if candidate.grammar.rules not in seen:
                seen.append(candidate.grammar.rules)
                yield _without_left_recursion(candidate, workshop)


def _without_left_recursion(start: Candidate, workshop: Workshop) -> Candidate:
    grammar, steps = with_operands(start, workshop.drafts)
    if recursive := tangles(grammar):
        try:
            grammar = remove_left_recursion(grammar, workshop.drafts).grammar
        except LimitError:
            workshop.budget.cut_short = True
            return start
        steps += tuple(Step("recursion", name) for tangle in recursive for name in tangle)
    return workshop.changed(Candidate(grammar, steps), {}, ()) if steps else start


def _cost(candidate: Candidate, workshop: Workshop) -> tuple[int, ...]:
    grammar, original = candidate.grammar, workshop.original
    recursive, _, cells = faults(grammar)
    if cells:
        return recursive, True, 0, burden(grammar, original)
    fine = (rule for rule, disputed in zip(original.rules.items(), contested(original), strict=True) if not disputed)
    disturbed = sum(grammar.rules.get(name, bodies) != bodies for name, bodies in fine)
    return recursive, False, disturbed, size(grammar)
