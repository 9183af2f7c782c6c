import json
from pathlib import Path

YACC = "%%\ns: 'a' { x } | 'b' { y } ;\n"


def test_import_prints_the_file_and_lists_what_it_dropped(ll1):
    assert ll1("import", "-", stdin=YACC) == (
        0,
        "%notation bnf\n\ns -> 'a' | 'b'\n",
        "<stdin>:2:8: note: dropped an action (also at 2:20)\n",
    )


def test_json_holds_every_note_and_the_file_is_still_written(ll1):
    result = json.loads(ll1("import", "-", "--from", "Bison", "--format", "json", "-o", "a.ll1", stdin=YACC).out)
    assert (result["format"], result["text"]) == ("yacc", Path("a.ll1").read_text(encoding="utf-8"))
    assert result["notes"] == [{"line": 2, "column": column, "message": "dropped an action"} for column in (8, 20)]


def test_a_file_that_cannot_be_read_leaves_the_output_alone(ll1):
    Path("a.ll1").write_text("old")
    run = ll1("import", "-", "-o", "a.ll1", stdin="%%\ns: {")
    assert run == (1, "", "<stdin>:2:4: error[syntax]: this `{` is never closed\n")
    assert Path("a.ll1").read_text() == "old"


def test_the_input_is_never_overwritten(ll1):
    Path("a.y").write_text(YACC)
    assert ll1("import", "a.y", "-o", "./a.y").code == 2
    assert Path("a.y").read_text() == YACC


def test_an_antlr_grammar_is_named_after_its_file(ll1):
    assert ll1("export", "-", "--to", "antlr4", "-o", "Calc.g4", stdin="S -> a") == (0, "", "")
    assert Path("Calc.g4").read_text().startswith("grammar Calc;\n")


def test_wrong_calls_and_wrong_grammars(ll1):
    assert ll1("export", "-", "--to", "iso") == (
        2,
        "",
        "ll1: `iso` is not one of the notations yacc, antlr, w3c, latex\n",
    )
    assert ll1("export", "-", "--to", "yacc", stdin="S -> 'a")[:2] == (1, "")
