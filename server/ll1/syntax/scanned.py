"""A text with its blocks, and how an edit changes them."""

from bisect import bisect_left, bisect_right
from itertools import accumulate

from ll1.syntax.blocks import Block, Entry, scan, weak_arrow_in_force
from ll1.syntax.problem import MOST_BYTES
from ll1.syntax.span import Span, split_lines


class Scanned:
    def __init__(self, lines: list[str], size: int, blocks: list[Block], weak_arrow: str | None) -> None:
        self.lines = lines
        self.size = size
        self.too_long = size > MOST_BYTES
        if not self.too_long and (in_force := weak_arrow_in_force(blocks)) != weak_arrow:
            weak_arrow = in_force
            blocks = list(scan(lines, 0, Entry(), weak_arrow))
        self.weak_arrow = weak_arrow
        self.blocks = blocks
        self.starts = list(accumulate([block.length for block in blocks], initial=0))[:-1]

    @classmethod
    def of(cls, lines: list[str]) -> "Scanned":
        size = _size(lines)
        return cls(lines, size, [] if size > MOST_BYTES else list(scan(lines, 0, Entry(), None)), None)

    def edit(self, span: Span, text: str) -> "Scanned":
        # The line before is split again too, in case the edit puts an LF after its CR.
        first, stop = max(span.line - 1, 0), span.end_line + 1
        old = self.lines[first:stop]
        before = "".join(self.lines[first : span.line]) + self.lines[span.line][: span.column]
        new = split_lines(before + text + self.lines[span.end_line][span.end_column :])
        if stop < len(self.lines):
            new.pop()
        lines = self.lines[:first] + new + self.lines[stop:]
        size = self.size + _size(new) - _size(old)
        if self.too_long or size > MOST_BYTES:
            return Scanned.of(lines)
        return Scanned(lines, size, self._rescan(lines, span.line, stop, len(new) - len(old)), self.weak_arrow)

    def _rescan(self, lines: list[str], first: int, stop: int, growth: int) -> list[Block]:
        """The blocks of `lines`, in which the old lines from `first` up to `stop` have been replaced."""
        # Whether a line starts a block can depend on the next line with text, so go back past two such lines.
        index = bisect_right(self.starts, first) - 1
        if self._is_near_the_top(index, first):
            index = max(index - 2, 0)
        line = self.starts[index]
        if line == 0:
            index = 0
        blocks = self.blocks[:index]
        for block in scan(lines, line, self.blocks[index].entry, self.weak_arrow):
            if line - growth >= stop and line > 0:
                twin = bisect_left(self.starts, line - growth)
                if self.starts[twin : twin + 1] == [line - growth] and self.blocks[twin].entry == block.entry:
                    return blocks + self.blocks[twin:]
            twin = bisect_right(self.starts, line) - 1
            # A neighbour that was scanned only to be sure keeps what has been made of it.
            untouched = line + block.length <= first and self.starts[twin] == line
            blocks.append(self.blocks[twin] if untouched and _same(self.blocks[twin], block) else block)
            line += block.length
        return blocks

    def _is_near_the_top(self, index: int, line: int) -> bool:
        """Whether fewer than two of the block's lines with text are above `line`."""
        block = self.blocks[index]
        second = next((token.line for token in block.tokens if token.line), None)
        return second is None or line - self.starts[index] <= second


def _same(old: Block, new: Block) -> bool:
    return (old.kind, old.length, old.arrows, old.head) == (new.kind, new.length, new.arrows, new.head)


def _size(lines: list[str]) -> int:
    return len("".join(lines).encode(errors="replace"))
