"""Lists, counts and long texts in a sentence."""

from collections.abc import Collection, Iterable
from itertools import islice

LONGEST = 60


def cut(text: str, longest: int = LONGEST) -> str:
    return text if len(text) <= longest else text[: longest - 1].rstrip() + "…"


def some(items: Iterable[str], total: int, most: int = 6, last: str = "and") -> str:
    """`a, b and c`, or `a, b and 7 more`. Only the items that are shown are taken."""
    shown = list(islice(items, most if total <= most else most - 1))
    if total > len(shown):
        shown.append(f"{total - len(shown):,} more")
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} {last} {shown[-1]}"


def listed(items: Collection[str]) -> str:
    return some(items, len(items))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
