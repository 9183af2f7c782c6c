"""LALR(1) for a large grammar, beside Bison on the same grammar's export."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.generated import large
from benchmarks.measure import Result, best_of, best_of_command, duration
from ll1.analysis.lr.table import lr_table
from ll1.formats.exporting import export_grammar
from ll1.grammar.model import Grammar
from ll1.syntax.document import Document

_RUNS = 3
_MOST_TIMES = 3


def run() -> list[Result]:
    name, text = large()
    document = Document(text)
    read = document.grammar

    def build() -> None:
        table = lr_table(Grammar(read.productions, read.start_name, read.declarations), "lalr1")
        list(table.conflicts())

    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "large.ll1").write_text(text, encoding="utf-8")
        (folder / "large.y").write_text(export_grammar(document, "yacc").text, encoding="utf-8")
        command = [sys.executable, "-m", "ll1", "table", "large.ll1", "--method", "lalr1", "--format", "json"]
        times = {
            f"LALR(1) states and conflicts of {name}, in process": best_of(_RUNS, build),
            f"`ll1 table --method lalr1 --format json` on {name}": best_of_command(_RUNS, command, folder),
        }
        peer = _bison(folder) if shutil.which("bison") else None
    if peer is None:
        return [Result(what, duration(seconds), "Bison is not installed") for what, seconds in times.items()]
    target = f"at most {_MOST_TIMES} times"
    return [
        Result(what, duration(t), f"Bison, {duration(peer)}", f"{t / peer:.2f} times", target, t <= _MOST_TIMES * peer)
        for what, t in times.items()
    ]


def _bison(folder: Path) -> float:
    seconds = best_of_command(_RUNS, ["bison", "-o", "large.c", "large.y"], folder)
    if not (folder / "large.c").exists():
        raise RuntimeError("Bison did not accept the export")
    return seconds
