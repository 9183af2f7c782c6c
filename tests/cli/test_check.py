import codecs
import json
from pathlib import Path

import pytest

from tests.support.grammars import block

DANGLING = "Stmt -> if c then Stmt Else | s\nElse -> else Stmt | ε\n"
EXAMPLES = Path(__file__).parents[2] / "examples"


def checked(ll1, *arguments, **options):
    code, out, _ = ll1("check", *arguments, "--format", "json", **options)
    return code, json.loads(out)["files"]


def test_text_shows_the_source_the_example_and_what_would_help(ll1):
    Path("if.ll1").write_text(DANGLING, encoding="utf-8")
    assert ll1("check", "if.ll1") == (
        1,
        block("""
            warning[first-follow]: Else cannot choose on `else`
             --> if.ll1:2:9
              |
            2 | Else -> else Stmt | ε
              |         ^^^^^^^^^   - taken when `else` follows Else
              = after `if c then if c then s`, either alternative fits a next `else`
              = ambiguous: `if c then if c then s else s` has two parse trees
              = it reads as `if c then ⟨if c then s else s⟩` or as `if c then ⟨if c then s⟩ else s`
              = help: add `%prefer Else` to bind `else` to the nearest `if`

            if.ll1: not LL(1), 1 warning
        """),
        "",
    )


def test_json(ll1):
    _, [file] = checked(ll1, "-", stdin=DANGLING)
    [found] = file["diagnostics"]
    assert file["ll1"] is False
    assert {key: found[key] for key in ("code", "severity", "line", "column", "rule", "tokens", "example")} == {
        "code": "first-follow",
        "severity": "warning",
        "line": 2,
        "column": 9,
        "rule": "Else",
        "tokens": ["else"],
        "example": {"prefix": ["if", "c", "then", "if", "c", "then", "s"], "next": "else"},
    }
    assert found["ambiguous"][-2:] == ["else", "s"]


def test_github_and_sarif(ll1):
    Path("a, b.ll1").write_text("S -> % | %\n", encoding="utf-8")
    assert ll1("check", "a, b.ll1", "--format", "github").out == (
        "::warning file=a%2C b.ll1,line=1,col=10,endColumn=11,endLine=1,title=duplicate-alternative"
        "::S already has the alternative `%25`\n"
    )
    [result] = json.loads(ll1("check", "a, b.ll1", "--format", "sarif").out)["runs"][0]["results"]
    place = result["locations"][0]["physicalLocation"]
    assert (result["ruleId"], place["artifactLocation"]["uri"], place["region"]["startColumn"]) == (
        "duplicate-alternative",
        "a%2C%20b.ll1",
        10,
    )


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("S -> a\n", 0),
        ("Title\nS -> a\nU -> u\n", 0),
        ("%prefer Else\n" + DANGLING, 0),
        ("S -> S a | b\n", 1),
        ("S -> a | a\n", 1),
        ("S -> 'a\n", 1),
        ("S -> a S\n", 1),
        ('%reject "a"\nS -> a\n', 1),
        ("", 1),
        ("%notation ebnf\nS -> " + "(" * 201, 2),
        ("S -> a | ... | \U0010ffff\n", 2),
    ],
)
def test_exit_codes(ll1, text, code):
    assert ll1("check", "-", stdin=text).code == code


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + DANGLING.encode(),
        DANGLING.encode("utf-16"),
        codecs.BOM_UTF16_BE + DANGLING.encode("utf-16-be"),
        DANGLING.replace("\n", "\r\n").encode(),
        DANGLING.replace("\n", "\r").encode(),
    ],
)
def test_encodings_and_line_ends_change_nothing(ll1, data):
    assert checked(ll1, "-", stdin=data) == checked(ll1, "-", stdin=DANGLING)


def test_other_bytes_are_read_as_windows_1252_with_a_warning(ll1):
    _, [file] = checked(ll1, "-", stdin="s -> a\ns -> café\n".encode("cp1252"))
    assert [(d["code"], d["line"], d["column"]) for d in file["diagnostics"]] == [("encoding", 2, 9)]
    assert checked(ll1, "-", "--encoding", "koi8-r", stdin="s -> да\n".encode("koi8-r"))[1][0]["diagnostics"] == []


def test_a_folder_is_searched_and_a_bad_file_does_not_stop_the_rest(ll1):
    Path("мои грамматики").mkdir()
    Path("мои грамматики/a.ll1").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0")
    Path("мои грамматики/B.LL1").write_text("S -> a\n")
    code, out, err = ll1("check", "мои грамматики", "missing.ll1")
    assert (code, out) == (2, f"{Path('мои грамматики/B.LL1')}: LL(1)\n")
    assert [line.rpartition(": ")[2] for line in err.splitlines()] == [
        "this is not a text file",
        "No such file or directory",
    ]


def test_a_long_line_is_cut_around_each_mark_and_control_codes_are_shown(ll1):
    out = ll1("check", "-", stdin="S -> a x | " + "b " * 5000 + "| a y // \x1b[2J\n").out
    assert max(map(len, out.splitlines())) < 160
    assert "| a y // \\x1b[2J" in out


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.ll1")), ids=lambda path: path.name)
def test_the_examples_have_no_errors_and_are_formatted(ll1, path):
    assert [d for d in checked(ll1, path)[1][0]["diagnostics"] if d["severity"] == "error"] == []
    assert ll1("fmt", "--check", path).code == 0
