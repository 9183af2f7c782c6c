"""Between trees and derivations."""

from collections.abc import Iterable, Iterator

from ll1.grammar.model import Grammar
from ll1.grammar.parse_tree import Tree
from ll1.parsing.choices import push
from ll1.parsing.result import Stack, Step
from ll1.parsing.usable import END_SYMBOL


def tree_of(grammar: Grammar, leftmost: Iterable[int]) -> Tree:
    """The tree of a whole leftmost derivation, given as its productions."""
    root = Tree(grammar.start)
    productions, position = iter(leftmost), 0
    pending = [root]
    while pending:
        node = pending.pop()
        if node.symbol < 0:
            node.token = position
            position += node.symbol != END_SYMBOL
        else:
            node.production = next(productions)
            node.children = children = [Tree(x) for x in grammar.bodies[node.production]]
            pending += reversed(children)
    return root


def preorder(tree: Tree) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(node.children)


def steps_of(grammar: Grammar, tree: Tree) -> Iterator[Step]:
    """The moves of a top-down parser that always guesses right."""
    stack, position = Stack(tree.symbol, Stack(END_SYMBOL)), 0
    for node in preorder(tree):
        below = stack.below
        assert below is not None
        if node.production is None:
            yield Step("match", stack, position)
            stack, position = below, position + (node.symbol != END_SYMBOL)
        else:
            yield Step("expand", stack, position, node.production)
            stack = push(grammar.bodies[node.production], below)
    yield Step("accept", stack, position)
