"""A table row as sets of terminals, so that its cost follows what it says and not how wide it is."""

from collections.abc import Iterable, Mapping

from ll1.grammar.model import members


def cells(claims: Mapping[int, int]) -> dict[tuple[int, ...], int]:
    """From the terminals that each entry claims: each sorted combination of entries, with its terminals."""
    seen = twice = 0
    for terminals in claims.values():
        twice |= seen & terminals
        seen |= terminals
    result: dict[tuple[int, ...], int] = {}
    # Entries that claim the same terminals go together, or thousands of LR(0) reductions would each visit every cell.
    alike: dict[int, list[int]] = {}
    for entry, terminals in claims.items():
        if alone := terminals & ~twice:
            result[entry,] = alone
        if disputed := terminals & twice:
            alike.setdefault(disputed, []).append(entry)
    groups = list(alike.values())
    for indexes, terminals in _overlaps(alike).items():
        result[tuple(sorted(entry for index in indexes for entry in groups[index]))] = terminals
    return result


def _overlaps(sets: Iterable[int]) -> dict[tuple[int, ...], int]:
    """Each combination of the sets, by index, with the terminals that are in just those."""
    holders: dict[int, list[int]] = {}
    for index, terminals in enumerate(sets):
        for t in members(terminals):
            holders.setdefault(t, []).append(index)
    result: dict[tuple[int, ...], int] = {}
    for t, indexes in holders.items():
        combination = tuple(indexes)
        result[combination] = result.get(combination, 0) | 1 << t
    return result
