from itertools import pairwise, product

from hypothesis import given

from ll1.analysis.nullable import all_nullable
from ll1.analysis.why import why_first, why_follow, why_nullable
from tests.support import naive
from tests.support.grammars import grammars, read

FAR = 99


def places(grammar):
    return [(p, i, x) for p, body in enumerate(grammar.bodies) for i, x in enumerate(body)]


def first_distances(grammar, t):
    links = {~t: 0}
    for _, (p, i, x) in product(grammar.nonterminals, places(grammar)):
        if all_nullable(grammar, grammar.bodies[p][:i]):
            links[grammar.heads[p]] = min(links.get(grammar.heads[p], FAR), links.get(x, FAR) + 1)
    return links


def follow_distances(grammar, t):
    down, live = first_distances(grammar, t), naive.reachable(grammar)
    links = {grammar.start: 0} if t == 0 else {}
    for _, (p, i, x) in product(grammar.nonterminals, places(grammar)):
        if grammar.productions[p][0] in live:
            rest = grammar.bodies[p][i + 1 :]
            options = [2 + down.get(y, FAR) for j, y in enumerate(rest) if all_nullable(grammar, rest[:j])]
            options += [1 + links.get(grammar.heads[p], FAR)] if all_nullable(grammar, rest) else []
            links[x] = min([links.get(x, FAR), *options])
    return links


def descend(grammar, x, chain):
    for p, i in chain:
        assert grammar.heads[p] == x
        assert all_nullable(grammar, grammar.bodies[p][:i])
        x = grammar.bodies[p][i]
    return x


def questions(grammar):
    return product(range(len(grammar.nonterminals)), range(len(grammar.terminals)))


@given(grammars())
def test_first_chains_are_sound_and_shortest(grammar):
    for a, t in questions(grammar):
        chain = why_first(grammar, a, t)
        assert (FAR if chain is None else len(chain)) == first_distances(grammar, t).get(a, FAR)
        assert chain is None or descend(grammar, a, chain) == ~t


@given(grammars())
def test_follow_chains_are_sound_and_shortest(grammar):
    for a, t in questions(grammar):
        chain = why_follow(grammar, a, t)
        assert (FAR if chain is None else len(chain.up + chain.down)) == follow_distances(grammar, t).get(a, FAR)
        if chain is None:
            continue
        rules = [a, *(grammar.heads[p] for p, _ in chain.up)]
        assert [grammar.bodies[p][i] for p, i in chain.up] == rules[:-1]
        assert all(all_nullable(grammar, grammar.bodies[p][i + 1 :]) for (p, i), _ in pairwise(chain.up))
        if chain.down:
            (p, i), (q, j) = chain.up[-1], chain.down[0]
            assert p == q and i < j and all_nullable(grammar, grammar.bodies[p][i + 1 : j])
            assert descend(grammar, grammar.bodies[p][j], chain.down[1:]) == ~t
        else:
            assert (rules[-1], t) == (grammar.start, 0)
            assert all(all_nullable(grammar, grammar.bodies[p][i + 1 :]) for p, i in chain.up)


@given(grammars())
def test_the_productions_alone_derive_the_empty_sentence(grammar):
    for a, name in enumerate(grammar.nonterminals):
        chain = why_nullable(grammar, a)
        assert (chain is not None) == (name in naive.nullable(grammar))
        if chain:
            rules = {head: (body,) for head, body in map(grammar.productions.__getitem__, chain)}
            assert len(rules) == len(chain)
            assert naive.sentences(grammar.with_rules(rules, name)) == {()}


def test_the_shallowest_way_to_vanish():
    grammar = read("S -> A | B B\nA -> C\nB -> ε\nC -> B")
    assert list(map(grammar.show_production, why_nullable(grammar, 0))) == ["S -> B B", "B -> ε"]
