"""A table row as sets of terminals, so that its cost follows what it says and not how wide it is."""

from collections.abc import Collection, Iterable, Mapping

from ll1.grammar.model import END_BIT, members

_FEW_SETS = 6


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
    if not alike:
        return result
    groups = list(alike.values())
    for indexes, terminals in _overlaps(alike).items():
        result[tuple(sorted(entry for index in indexes for entry in groups[index]))] = terminals
    return result


def _overlaps(sets: Collection[int]) -> dict[tuple[int, ...], int]:
    """Each combination of the sets, by index, with the terminals that are in just those."""
    return _by_cutting(sets) if len(sets) <= _FEW_SETS else _by_terminal(sets)


def _by_cutting(sets: Iterable[int]) -> dict[tuple[int, ...], int]:
    """However large the sets are, but each may double the parts."""
    parts: dict[tuple[int, ...], int] = {(): -1}
    for index, terminals in enumerate(sets):
        inside = {(*indexes, index): part & terminals for indexes, part in parts.items()}
        outside = {indexes: part & ~terminals for indexes, part in parts.items()}
        parts = {indexes: part for indexes, part in (inside | outside).items() if part}
    del parts[()]
    return dict(sorted(parts.items(), key=lambda item: (item[0][0], item[1] == END_BIT, next(members(item[1])))))


def _by_terminal(sets: Iterable[int]) -> dict[tuple[int, ...], int]:
    holders: dict[int, list[int]] = {}
    for index, terminals in enumerate(sets):
        for t in members(terminals):
            holders.setdefault(t, []).append(index)
    result: dict[tuple[int, ...], int] = {}
    for t, indexes in holders.items():
        combination = tuple(indexes)
        result[combination] = result.get(combination, 0) | 1 << t
    return result
