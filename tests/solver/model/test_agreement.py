"""Verification against check_layout.py. SATLAYOUT_LAYOUTS=2000 runs the full comparison."""

import os

import pytest

from satlayout import check, write_layout, write_problem
from tests.support.planted_problems import at_the_brink, planted
from tests.support.shared import independent_verdicts, shared_file

PAIRS = int(os.environ.get("SATLAYOUT_LAYOUTS", "40")) // 2
BATCH = 20
WITH_HEAT = 20  # one problem in so many: the checker takes long over it


@pytest.mark.parametrize("first", range(0, PAIRS, BATCH))
def test_verdicts_and_figures_agree_a_hair_to_either_side_of_a_rule(tmp_path, first):
    shared_file("check_layout.py")
    paths, ours = [], []
    for seed in range(first, first + BATCH):
        problem, known = planted(seed, 8, power=seed % WITH_HEAT == 0)
        assert known.valid, known.violations
        write_problem(problem, tmp_path / f"{seed}.json")
        for side, layout in enumerate(at_the_brink(problem, known, seed)):
            ours.append(check(problem, layout))
            paths.append((tmp_path / f"{seed}.json", tmp_path / f"{seed}.{side}.json"))
            write_layout(ours[-1], paths[-1][1])
    assert BATCH / 4 <= sum(layout.valid for layout in ours) <= BATCH
    verdicts = zip(paths, ours, independent_verdicts(paths), strict=True)
    disputed = [
        (path.name, layout.violations, printed)
        for (_, path), layout, (accepted, printed) in verdicts
        if accepted != layout.valid or "claims" in printed
    ]
    assert not disputed
