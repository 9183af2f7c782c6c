"""For duplicate alternatives and unreachable rules."""

from collections.abc import Iterator
from functools import partial

from ll1.analysis.prefixes import duplicates
from ll1.analysis.reachable import reachable
from ll1.grammar.helpers import spliced
from ll1.grammar.model import Grammar
from ll1.grammar.names import Namer
from ll1.grammar.phrases import counted
from ll1.grammar.symbols import is_helper
from ll1.ide import wording
from ll1.ide.action import Action, Context
from ll1.ide.edits.directives import add_directive
from ll1.ide.reread import reread
from ll1.rewrite.result import Rewritten
from ll1.rewrite.useless import with_users
from ll1.syntax.span import TextEdit


def duplicate(context: Context) -> Iterator[Action]:
    document = context.document
    repeats = duplicates(document.grammar)
    for definition in context.definitions if repeats else ():
        here = [p for p in document.productions_of(definition) if p in repeats and definition.name in context.rules]
        touched = [p for p in here if document.origin(p).span.touches(context.span)]
        for p in (touched or here)[:3]:
            text = wording.code(wording.written_alternative(document, document.origin(p)))
            build = context.transform(partial(_without_repeats, repeats[p]))
            yield Action(
                f"Remove the duplicate {text} from {definition.name}",
                build,
                fixes=("duplicate-alternative",),
                preferred=True,
            )


def unreachable(context: Context) -> Iterator[Action]:
    document, fixes = context.document, ("unreachable",)
    grammar = document.grammar
    for rule in context.rules:
        if reachable(grammar)[grammar.number[rule]]:
            continue
        users = sum(not is_helper(name) for name in with_users(grammar, rule)) - 1
        title = f"Remove the unreachable rule {rule}" + f", and {counted(users, 'rule')} that lead to it" * bool(users)
        yield Action(title, context.rewrite("remove-useless", rule), fixes=fixes)
        edits = [TextEdit(span, rule) for span, _ in document.arguments("start")]
        build = partial(reread, document, edits or [add_directive(document, f"%start {rule}")])
        yield Action(f"Start the grammar at {rule} (`%start {rule}`)", build, fixes=fixes)


def _without_repeats(original: int, grammar: Grammar, namer: Namer) -> Rewritten:
    repeats = duplicates(grammar)
    kept = [production for p, production in enumerate(grammar.productions) if repeats.get(p) != original]
    rules = Grammar(kept, grammar.start_name).rules
    head = grammar.productions[original][0]
    if is_helper(head) and len(rules[head]) == 1:
        # The bracket goes, and what it held may repeat a neighbour, as in `( a | a ) | a`.
        opened = spliced(rules, {head: rules[head][0]})
        rules = {name: new if new == rules[name] else tuple(dict.fromkeys(new)) for name, new in opened.items()}
    return Rewritten(grammar.with_rules(rules))
