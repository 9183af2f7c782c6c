"""What the reader could not read, and the limits that it keeps to."""

from typing import NamedTuple

from ll1.syntax.span import Span

MOST_BYTES = 10 * 1024 * 1024
MOST_PRODUCTIONS = 200_000
DEEPEST_BRACKETS = 200


class Problem(NamedTuple):
    code: str
    message: str
    span: Span
    is_error: bool = True

    def down(self, lines: int) -> "Problem":
        return self._replace(span=self.span.down(lines))
