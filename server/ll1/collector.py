"""The garbage collector's setting, for each of our processes."""

import gc


def collect_rarely(lives_long: bool = False) -> None:
    """Reading a grammar makes many small objects and almost no cycles, so frequent collections only cost time."""
    gc.set_threshold(200_000 if lives_long else 1_000_000, 20, 100)
