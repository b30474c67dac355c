import numpy as np
import pytest

from satlayout import read_layout
from satlayout.examples import example_path
from satlayout.model.placed import place
from satlayout.model.plans import Plan
from SatLayoutWorkbench.gui.plans.faces import faces_of
from SatLayoutWorkbench.gui.qt import QtCore
from tests.support.small_problems import example


def test_a_plan_draws_each_unit_where_its_body_is_on_decks_walls_and_stacks(gui):
    for name in ("microsat", "cubesat3u"):
        problem, placements = example(name), read_layout(example_path(name).with_suffix(".layout.json")).placements
        paths = {unit: path for face in faces_of(problem) for unit, path in face.components(placements).items()}
        for item in (place(problem, at) for at in placements):
            outline, path = Plan(problem, item.layer).silhouette(item.body), paths[item.name]
            assert path.boundingRect().getCoords() == pytest.approx([*outline.min(0), *outline.max(0)], abs=0.5)
            inside = 0.95 * outline + 0.05 * np.mean(outline, axis=0)
            assert all(path.contains(QtCore.QPointF(*point)) for point in inside.tolist())
