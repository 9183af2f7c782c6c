"""Productions and actions in a sentence, where EBNF is shown as it was written and not as helper rules."""

from ll1.analysis.lr.augmented import ACCEPT, Augmented
from ll1.analysis.lr.table import SHIFT
from ll1.grammar.model import Grammar
from ll1.grammar.phrases import cut
from ll1.grammar.symbols import Body, is_helper, owner_of
from ll1.grammar.written import show_body

_LONGEST = 100


def quoted(grammar: Grammar, body: Body) -> str:
    return f"`{cut(show_body(grammar, body), _LONGEST)}`"


def rule_name(grammar: Grammar, a: int) -> str:
    name = grammar.nonterminals[a]
    return f"{quoted(grammar, (name,))} in {owner_of(name)}" if is_helper(name) else name


def production_name(grammar: Grammar, p: int) -> str:
    head, body = grammar.productions[p]
    if is_helper(head):
        inside = body[:-1] if body[-1:] == (head,) else body
        return f"the choice {quoted(grammar, inside)} of {rule_name(grammar, grammar.heads[p])}"
    return f"`{head} -> {cut(show_body(grammar, body), _LONGEST)}`"


def token_name(grammar: Grammar, t: int) -> str:
    return f"`{grammar.terminal_labels[t]}`" if t else "the end of the input"


def action_name(items: Augmented, action: int) -> str:
    """`action` is `SHIFT` or a production of the augmented grammar."""
    if action == SHIFT:
        return "shift"
    return "accept" if action == ACCEPT else f"reduce by {production_name(items.grammar, action)}"
