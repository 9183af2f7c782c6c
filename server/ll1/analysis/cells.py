"""A table row as sets of terminals, so that its cost follows what it says and not how wide it is."""

from collections.abc import Mapping

from ll1.grammar.model import members


def cells(claims: Mapping[int, int]) -> dict[tuple[int, ...], int]:
    """From the terminals that each entry claims: each combination of entries, with the terminals that have just it."""
    seen = twice = 0
    for terminals in claims.values():
        twice |= seen & terminals
        seen |= terminals
    result: dict[tuple[int, ...], int] = {}
    rivals: dict[int, list[int]] = {}
    for entry, terminals in claims.items():
        if alone := terminals & ~twice:
            result[entry,] = alone
        if terminals & twice:
            for t in members(terminals & twice):
                rivals.setdefault(t, []).append(entry)
    for t, entries in rivals.items():
        combination = tuple(entries)
        result[combination] = result.get(combination, 0) | 1 << t
    return result
