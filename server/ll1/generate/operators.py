"""Chains of operators, `T { '+' T }` or `T E'`, which the syntax tree groups to the left."""

from ll1.analysis.first import first
from ll1.analysis.prefixes import bodies_as_written
from ll1.generate.layout import loops, rounds
from ll1.grammar.helpers import form_of
from ll1.grammar.model import Grammar, per_grammar
from ll1.grammar.symbols import terminal

_SEPARATORS = (terminal(","), terminal(";"))


@per_grammar
def chains(grammar: Grammar) -> set[int]:
    """The loops that repeat an operator and an operand, and that always come after that same operand."""
    bodies, firsts, flat = bodies_as_written(grammar), first(grammar), _not_left_associative(grammar)
    operands = {
        a: {bodies[p][1] for p in rounds(grammar, a) if len(bodies[p]) == 3}
        for a in loops(grammar)
        if a != grammar.start and not firsts[a] & flat
    }
    found = {a for a, symbols in operands.items() if symbols}
    for a, body, written in zip(grammar.heads, grammar.bodies, bodies, strict=True):
        for index, x in enumerate(body):
            if x != a and x in found and (index == 0 or written[index - 1] not in operands[x]):
                found.remove(x)
    return found


def operand_start(grammar: Grammar, body: tuple[int, ...], chain: int) -> int:
    """Where the first operand of the chain at this index starts: `[ '-' ] T { '+' T }` has its sign in it."""
    if chain == 2 and grammar.is_helper(body[0]):
        name = grammar.nonterminals[body[0]]
        form = form_of(name, grammar.rules[name])
        if form and form[0] == "[" and all(len(inside) == 1 for inside in form[1]):
            return 0
    return chain - 1


def _not_left_associative(grammar: Grammar) -> int:
    declared = [x for level in grammar.declarations.levels if level.associativity != "left" for x in level.terminals]
    return sum({1 << ~grammar.number[x] for x in (*_SEPARATORS, *declared) if grammar.number.get(x, 0) < 0})
