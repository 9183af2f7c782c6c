"""Give ambiguous operator rules their precedence levels, before anything else disguises them."""

from ll1.grammar.model import Grammar
from ll1.grammar.names import Namer
from ll1.rewrite.fix.candidate import Budget, Candidate


def with_levels(grammar: Grammar, namer: Namer, budget: Budget) -> tuple[Candidate, tuple[str, ...]]:
    return Candidate(grammar), ()
