from ll1.grammar.names import Namer


def test_arranging_keeps_a_rule_that_was_claimed_as_its_own_origin():
    namer = Namer(["S"])
    namer.claim("T", "T")
    rules = {namer.rule("T"): (), "S": (), "T": ()}
    assert list(namer.arrange(rules)) == ["S", "T", "T'"]
