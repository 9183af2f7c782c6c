from pathlib import Path

import pytest

from fuzz.targets import TARGETS
from ll1.formats.importing import import_grammar
from ll1.formats.notations import IMPORTS

SEEDS = sorted((Path(__file__).parents[2] / "fuzz" / "seeds").glob("*/*"))


def name_of(seed):
    return f"{seed.parent.name}/{seed.name}"


@pytest.mark.parametrize("seed", SEEDS, ids=name_of)
def test_every_target_holds(seed):
    for target in TARGETS.values():
        target(seed.read_bytes())


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed.parent.name in IMPORTS], ids=name_of)
def test_a_seed_is_in_the_notation_of_its_folder(seed):
    assert import_grammar("", seed.read_text(encoding="utf-8")).format == seed.parent.name
