"""Reading what a bottom-up parser gives back."""


def leaves(grammar, tree):
    """The tree's sentence, having checked each node against its production."""
    if tree.symbol < 0:
        return (grammar.label(tree.symbol),)
    assert grammar.heads[tree.production] == tree.symbol
    assert grammar.bodies[tree.production] == tuple(child.symbol for child in tree.children)
    return tuple(word for child in tree.children for word in leaves(grammar, child))


def bracketed(grammar, tree):
    parts = [bracketed(grammar, child) for child in tree.children] or [grammar.label(tree.symbol)]
    return parts[0] if len(parts) == 1 else f"({' '.join(parts)})"


def moves(grammar, result):
    def line(step):
        production = "" if step.production is None else grammar.show_production(step.production)
        stack = grammar.show([cell.symbol for cell in step.stack][::-1])
        return " ".join(filter(None, [f"{stack}:", step.kind, production, step.detail]))

    return list(map(line, result.steps))
