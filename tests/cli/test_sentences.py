import json


def test_lists_shortest_first(ll1):
    assert ll1("sentences", "-", "-n", 3, stdin="S -> a S b | ε") == (0, "ε\na b\na a b b\n", "")


def test_says_when_there_are_no_more(ll1):
    assert ll1("sentences", "-", stdin="S -> 'a b' | c") == (0, "'a b'\nc\n", "the grammar has no other sentences\n")
    assert ll1("sentences", "-", stdin="S -> S a") == (0, "", "the grammar has no sentences\n")


def test_json(ll1):
    run = ll1("sentences", "-", "--format", "json", stdin="Z -> S $\nS -> a | b c")
    assert json.loads(run.out) == {"sentences": [["a"], ["b", "c"]], "all": True}


def test_a_huge_sentence_is_a_limit(ll1):
    run = ll1("sentences", "-", stdin="".join(f"r{i} -> r{i + 1} r{i + 1}\n" for i in range(60)) + "r60 -> a")
    assert run.code == 2
    assert f"too long to list: `a a a a a a a a … {2**60 - 16:,} more …" in run.err
