"""Where the comments of a rewritten alternative go."""

from collections import Counter

from ll1.ide.edits.layout import Piece

_MOST_COMPARISONS = 200_000


def hand_over(olds: list[list[Piece]], news: list[Piece], keeps_prec: bool) -> list[list[str]]:
    """Give each lost piece's comments to the new piece most like it. Returns those left over, for each old list."""
    before, after = {piece for pieces in olds for piece in pieces}, set(news)
    lost = [piece for pieces in olds for piece in pieces if piece not in after and (piece.comments() or piece.prec)]
    fresh = [piece for piece in news if piece not in before]
    heirs: dict[Piece, Piece] = {}
    if len(lost) * len(fresh) <= _MOST_COMPARISONS:
        pairs = [(_likeness(old, new), old, new) for old in lost for new in fresh]
        taken = set()
        for likeness, old, new in sorted(pairs, key=lambda pair: pair[0], reverse=True):
            if likeness > 0 and old not in heirs and new not in taken:
                heirs[old] = new
                taken.add(new)
    for old, new in heirs.items():
        new.above = [*old.above, *("    " + comment for comment in old.inner)]
        new.trailing = old.trailing
        if old.prec and keeps_prec:
            new.text = f"{new.text} {old.prec}".lstrip()
    return [[text for p in pieces if p not in after and p not in heirs for text in p.comments()] for pieces in olds]


def _likeness(old: Piece, new: Piece) -> float:
    if old.key == new.key:
        return 2
    return 2 * (Counter(old.key) & Counter(new.key)).total() / (len(old.key) + len(new.key))
