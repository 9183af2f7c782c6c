import codecs
import json
from pathlib import Path

import pytest

MESSY, TIDY = "S→a|ε\n", "S → a | ε\n"


def save(name, text=MESSY):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode())
    return path


def test_formats_a_folder_in_place(ll1):
    messy, tidy, other = save("g/a b.LL1"), save("g/b.ll1", TIDY), save("g/c.txt")
    stamp = tidy.stat()
    assert ll1("fmt", "g") == (0, f"formatted {messy}\n", "")
    assert (messy.read_text("utf-8"), other.read_text("utf-8")) == (TIDY, MESSY)
    assert tidy.stat().st_ino == stamp.st_ino


def test_check_and_diff_write_nothing(ll1):
    path = save("a.ll1")
    diff = f"--- a.ll1\n+++ a.ll1\n@@ -1 +1 @@\n-{MESSY}+{TIDY}"
    assert ll1("fmt", "--check", path) == (1, "would format a.ll1\n", "")
    assert ll1("fmt", "--diff", path) == (0, diff, "")
    assert ll1("fmt", "--diff", "--check", path) == (1, diff, "")
    assert path.read_text("utf-8") == MESSY
    assert ll1("fmt", "--check", save("b.ll1", TIDY)) == (0, "", "")


@pytest.mark.parametrize("text", [MESSY, TIDY])
def test_standard_input(ll1, text):
    assert ll1("fmt", "-", stdin=text) == (0, TIDY, "")


def test_json(ll1):
    result = ll1("fmt", "--format", "json", save("a.ll1"), "-", stdin=TIDY)
    files = [{"path": "a.ll1", "changed": True}, {"path": "-", "changed": False, "text": TIDY}]
    assert json.loads(result.out) == {"files": files}


@pytest.mark.parametrize(
    ("mark", "encoding"), [(codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "windows-1252")]
)
def test_keeps_the_encoding_and_the_line_ends(ll1, mark, encoding):
    path = Path("a.ll1")
    path.write_bytes(mark + "S->é\r\n|b".encode(encoding))
    assert ll1("fmt", path).code == 0
    assert path.read_bytes() == mark + "S -> é\r\n   | b\r\n".encode(encoding)


def test_leaves_a_broken_file_alone_and_goes_on(ll1):
    broken, good = save("a.ll1", "S->a\nT->'b\n"), save("b.ll1")
    result = ll1("fmt", broken, good)
    assert result.code == 1
    assert "a.ll1:2:4: error[syntax]" in result.err
    assert (broken.read_text("utf-8"), good.read_text("utf-8")) == ("S->a\nT->'b\n", TIDY)


def test_goes_on_past_what_it_cannot_read(ll1):
    Path("empty").mkdir()
    good = save("b.ll1")
    result = ll1("fmt", "missing.ll1", "empty", save("binary.ll1", "\0\0\1"), good)
    assert (result.code, len(result.err.splitlines()), good.read_text("utf-8")) == (2, 3, TIDY)
