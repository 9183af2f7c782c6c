"""What someone typing in the large grammar waits for, measured at the client, and the server's memory."""

import gc
import random
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import islice, pairwise
from statistics import median, quantiles

from benchmarks.generated import large
from benchmarks.lsp_client import URI, Client
from benchmarks.measure import Result, best_of, duration
from benchmarks.peers import lark_seconds
from ll1.syntax.document import Document
from ll1.syntax.span import Span

_KEYSTROKES, _ROUNDS, _REQUESTS, _EDITS = 400, 3, 200, 10_000
_STAGES = ["", " n", " na", " nam", " name", " nam", " na", " n", ""]


def run() -> list[Result]:
    text = large()[1]
    document = Document(text)
    symbols = [definition.at(leaf) for definition in document.definitions for leaf in definition.rule.leaves]
    # Or this process's collector would go through all that it holds, in the middle of a timed answer.
    gc.freeze()
    with closing(Client(text)) as client:
        rounds = [_keystrokes(client, symbols) for _ in range(_ROUNDS)]
        every, what = [seconds for times in rounds for seconds in times], "A keystroke until its diagnostics"
        results = [
            # Lark's figure is its best run too: a shared machine has spells at two thirds of its speed.
            _p95(f"{what}, each at its best of {_ROUNDS}", list(map(min, *rounds)), 10),
            _against_lark(f"{what}, all as they came: median", median(every)),
            _against_lark(f"{what}, all as they came: 95th percentile", quantiles(every, n=20)[-1]),
        ]
        results += _requests(client, symbols)
    return results + (_memory(text, symbols) if sys.platform == "linux" else [])


def _keystrokes(client: Client, symbols: list[Span]) -> list[float]:
    """The same ones each time, and they leave the text as it was."""
    typing = _typing(client, symbols)
    return _times(_KEYSTROKES, lambda: (next(typing), client.diagnostics()))


def _typing(client: Client, symbols: list[Span]) -> Iterator[None]:
    """Types a word after a random symbol and erases it, a key at a time. Each key changes a production."""
    chance = random.Random(0)
    while True:
        line, column = chance.choice(symbols).end
        for removed, added in pairwise(_STAGES):
            client.edit(line, column, len(removed), added)
            yield


def _requests(client: Client, symbols: list[Span]) -> list[Result]:
    chance, document = random.Random(1), {"uri": URI}

    def place() -> dict[str, int]:
        return dict(zip(("line", "character"), chance.choice(symbols).start, strict=True))

    def hover() -> None:
        client.ask("textDocument/hover", {"textDocument": document, "position": place()})

    def actions() -> None:
        where = dict.fromkeys(("start", "end"), place())
        client.ask(
            "textDocument/codeAction", {"textDocument": document, "range": where, "context": {"diagnostics": []}}
        )

    client.tell("workspace/executeCommand", {"command": "ll1.fix", "arguments": [URI]}, id="search")
    time.sleep(1)
    return [
        _p95("Hover, while Make LL(1) runs", _times(_REQUESTS, hover), 20),
        _p95("The list of code actions, while Make LL(1) runs", _times(_REQUESTS, actions), 20),
    ]


def _memory(text: str, symbols: list[Span]) -> list[Result]:
    with closing(Client(text)) as client:
        typing, sizes = _typing(client, symbols), []
        for _ in range(10):
            # In bursts, as from a fast typist: the versions in between are stale, and are skipped.
            for _ in range(_EDITS // 100):
                list(islice(typing, 10))
                client.diagnostics()
            sizes.append(client.megabytes("VmRSS"))
        client.wait(lambda message: message.get("method") == "ll1/status" and bool(message["params"]["classes"]))
        peak, everything = client.megabytes("VmHWM"), client.megabytes("VmHWM", with_workers=True)
    growth = sizes[-1] / sizes[0]
    return [
        Result("The server's peak memory", f"{peak:.0f} MB", target="under 150 MB", met=peak < 150),
        Result("The same with its worker's, after the searches and LR classes", f"{everything:.0f} MB"),
        Result(
            f"Its memory after {_EDITS:,} edits",
            f"{sizes[-1]:.0f} MB",
            f"ours after {_EDITS // 10:,}: {sizes[0]:.0f} MB",
            f"{growth:.2f}",
            "flat",
            growth < 1.1,
        ),
    ]


def _times(runs: int, work: Callable[[], object]) -> list[float]:
    return [best_of(1, work) for _ in range(runs)]


def _p95(what: str, times: list[float], factor: int) -> Result:
    seconds = quantiles(times, n=20)[-1]
    result = _against_lark(f"{what}, 95th percentile", seconds)
    return result._replace(target=f"1/{factor}", met=lark_seconds() / seconds >= factor)


def _against_lark(what: str, seconds: float) -> Result:
    return Result(what, duration(seconds), f"Lark {duration(lark_seconds())}", f"1/{lark_seconds() / seconds:.1f}")
