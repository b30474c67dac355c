"""Each field shows the unit that it reads."""

import math
import random

import FreeCAD
import pytest
from pytest import approx

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_problem
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.storage.migration import VERSION
from SatLayoutWorkbench.document.storage.properties import Angle
from tests.support.models import reopened, small_satellite


@pytest.mark.parametrize("schema", [0, 2], ids=["metric", "imperial"])
def test_a_bare_number_gains_the_unit_that_it_is_read_in(doc, schema):
    battery, bus, before = small_satellite(doc)[0], roles.bus_of(doc), FreeCAD.Units.getSchema()
    FreeCAD.Units.setSchema(schema)
    try:
        battery.Satlayout_Mass, battery.Satlayout_CgOffset = "2", "1, 2, 3"
        bus.AngleToleranceXY, bus.CgToleranceX, bus.CgToleranceY = "2", "4", "1 in"
    finally:
        FreeCAD.Units.setSchema(before)
    shown = battery.Satlayout_Mass, battery.Satlayout_CgOffset, bus.AngleToleranceXY, bus.CgToleranceX, bus.CgToleranceY
    assert shown == ("2 kg", "1, 2, 3 mm", "2 °", "4 mm", "1 in")
    problem = read_problem(doc)
    assert (problem.component("Battery").mass, problem.limits.cg_tolerance[:2]) == (2, (4, 25.4))
    assert problem.limits.angle_tolerance[0] == approx(math.radians(2))


def test_a_script_gives_radians_and_the_field_shows_degrees(doc):
    bus = api.create_bus(doc)
    api.edit_bus(doc, angle_tolerance_xy=math.radians(1.5))
    assert bus.AngleToleranceXY == "1.5 °"


def test_every_digit_of_an_angle_comes_back():
    angles = [random.Random(seed).uniform(0, 1) for seed in range(300)]
    assert [Angle().load(Angle().store(angle)) for angle in angles] == angles


def test_a_bare_angle_in_an_earlier_document_stays_radians(doc, tmp_path):
    bus = api.create_bus(doc)
    bus.removeProperty(VERSION)
    roles.set_role(bus, "")  # so that the unit is not completed
    bus.AngleToleranceXY = "0.03"
    roles.set_role(bus, "Bus")
    assert read_problem(reopened(doc, tmp_path)).limits.angle_tolerance[0] == 0.03
