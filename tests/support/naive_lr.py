"""The textbook's LR constructions, on sets of (production, dot, lookahead). Production 0 is `S' -> S`."""

from ll1.grammar.symbols import END
from tests.support import naive

SHIFT = -1
NOTHING = None
"""Every item is kept with this lookahead too, so that none is lost before a rule that derives no sentence."""


class NaiveLr:
    def __init__(self, grammar):
        self.grammar = grammar
        self.productions = [("start", (grammar.start_name,)), *grammar.productions]
        self.firsts = naive.first(grammar)
        self.start = self.closure({(0, 0, END), (0, 0, NOTHING)})

    def after_dot(self, item):
        return self.productions[item[0]][1][item[1] :]

    def closure(self, kernel):
        items, pending = set(kernel), list(kernel)
        while pending:
            item = pending.pop()
            rest = self.after_dot(item)
            lookaheads = {item[2] if t is None else t for t in naive.first_of(rest[1:], self.firsts)} | {NOTHING}
            new = {(p, 0, t) for p, (head, _) in enumerate(self.productions) if rest[:1] == (head,) for t in lookaheads}
            pending += new - items
            items |= new
        return frozenset(items)

    def goto(self, state, symbol):
        return self.closure({(p, dot + 1, t) for p, dot, t in state if self.after_dot((p, dot))[:1] == (symbol,)})

    def after(self, symbols):
        state = self.start
        for symbol in symbols:
            state = self.goto(state, symbol)
        return state

    def states(self, method):
        states = [self.start]
        for state in states:
            targets = {self.goto(state, symbol) for symbol in self.grammar.number}
            states += [target for target in targets if target and target not in states]
        if method == "lr1":
            return states
        merged = {}
        for state in states:
            merged.setdefault(frozenset(item[:2] for item in state), set()).update(state)
        return list(map(frozenset, merged.values()))

    def row(self, state, method):
        """Each terminal's actions."""
        cells, follows = {}, naive.follow(self.grammar)
        for item in state:
            p, _, t = item
            if rest := self.after_dot(item):
                action, terminals = SHIFT, {rest[0]} & set(self.grammar.terminals)
            elif p and method in ("lr0", "slr1"):
                action, terminals = p, self.grammar.terminals if method == "lr0" else follows[self.productions[p][0]]
            else:
                action, terminals = p, {t} - {NOTHING}
            for terminal in terminals:
                cells.setdefault(terminal, set()).add(action)
        return cells

    def is_member(self, method):
        return all(len(cell) == 1 for state in self.states(method) for cell in self.row(state, method).values())
