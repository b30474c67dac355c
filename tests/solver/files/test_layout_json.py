import json

from satlayout import optimize, read_layout, write_layout
from tests.support.small_problems import layout_at, mixed_problem


def test_a_layout_with_its_record_and_alternatives_is_read_back_whole(tmp_path):
    layout = optimize(mixed_problem(), iterations=1500, alternatives=2)
    write_layout(layout, tmp_path / "layout.json")
    assert layout.alternatives
    assert read_layout(tmp_path / "layout.json") == layout


def test_format_and_placements_are_enough(tmp_path):
    placements = [{"name": "A", "layer": "L1", "x": 1, "y": 2, "angle": 90}]
    (tmp_path / "layout.json").write_text(json.dumps({"format": 1, "placements": placements}))
    assert read_layout(tmp_path / "layout.json") == layout_at(A=(1, 2, 90))
