"""Real boards have holes and notches where a chassis has rods and rails."""

import Part
import pytest

from SatLayoutWorkbench import api
from tests.support.chassis import block, cubesat_chassis, rod, signs, y_up_and_off_centre
from tests.support.models import feature, intersections, read_step


def rods(radius):
    return [rod(radius, 320, (40 * x, 37 * y, 0)) for x, y in signs()]


def rails(side):
    return [block((side, side, 227), (45.75 * x, 45.75 * y, 0)) for x, y in signs()]


def on_rods():
    return Part.makeCompound([*cubesat_chassis().Solids, *rods(1.5)]), rods(1.6)


def between_rails():
    ribs = [block((83, 2, 6), (0, 49 * y, 103 * z)) for y, z in signs()]
    return Part.makeCompound([*rails(8.5), *ribs]), rails(9)


def satellite(doc, chassis, holes):
    api.use_structure(feature(doc, y_up_and_off_centre(chassis), "Chassis"), density=2700)
    shape = block((95.89, 90.17, 12), (0, 0, 0))
    boards = [feature(doc, shape.cut(holes) if holes else shape, f"Board{k}") for k in range(3)]
    return api.add_components(boards, mass=0.1)


@pytest.mark.parametrize("make", [on_rods, between_rails])
def test_boards_are_told_to_pass_through_the_stack_and_then_fit(doc, tmp_path, make):
    boards = satellite(doc, *make())
    refused = api.optimize(doc, iterations=500)
    assert not refused.valid
    assert 'use Pass through and tick "Stack"' in " ".join(refused.warnings)

    api.edit_components(boards, pierces=["Stack"], angles=[90, 270])
    layout = api.optimize(doc, iterations=500)
    assert (layout.valid, layout.warnings) == (True, ())
    assert api.check_layout(doc).valid
    api.export_step(doc, tmp_path / "out.step")
    assert not intersections(read_step(tmp_path / "out.step"))


def test_a_board_with_no_holes_is_never_valid_on_rods(doc):
    api.edit_components(satellite(doc, on_rods()[0], []), pierces=["Stack"])
    layout = api.optimize(doc, iterations=500)
    assert not layout.valid
    assert 'Board0 cuts through the structure model "Chassis".' in map(str, layout.violations)
