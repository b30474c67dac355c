"""From an empty document to STEP on the presets, by clicks. OpenCascade judges what is exported."""

import math

import FreeCAD
from pytest import approx

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from tests.support.gui import steps
from tests.support.models import Y, box, cylinder, intersections, placed, read_step


def add(gui, solids, mass):
    gui.select(*solids)
    steps.fill_in(gui, weight=mass)
    gui.command("AddComponents")


def exported(gui, path):
    gui.choose_file(path)
    gui.command("ExportStep")
    return read_step(path)


def test_the_microsatellite_takes_wall_units_a_tall_camera_and_a_canted_wheel(gui, tmp_path):
    gui.command("BusMicrosat")
    doc = FreeCAD.ActiveDocument
    boxes = [box(doc, f"Unit {k}", 200 - 10 * k, 150, 60 + 10 * k) for k in range(8)]
    camera, wheel, patch = cylinder(doc, "Camera", 90, 500), cylinder(doc, "Wheel", 60, 50), box(doc, "Patch", 150, 150)
    add(gui, [*boxes, camera, wheel, patch], "2")
    api.edit_components(boxes[:3], layers=["Wall +X", "Wall -X"])
    api.edit_components(camera, layers=["Base deck"])
    api.edit_components(patch, layers=["Wall +Y/back"])
    wheel.Placement = canted = placed((-150, 150, 500), Y, 35)
    gui.select(wheel)
    gui.command("Hold")
    steps.fill_in(gui, name="Harness", mass="1500 g")
    gui.command("AddMass")
    (mid_deck,) = doc.getObjectsByLabel("Mid deck")
    gui.select(camera, mid_deck)
    gui.answer("OK")
    gui.command("Pierce")

    result = steps.run_to_end(gui, seconds=2)
    assert "Valid" in result and wheel.Placement == canted
    assert steps.problem_of(doc).bus.mass == approx(12.1 + 1.5, abs=0.05)
    shapes = exported(gui, tmp_path / "microsat.step")
    problem = steps.problem_of(doc)
    assert shapes.keys() == {*problem.index, *(solid.name for solid in problem.bus.solids)}
    assert not intersections(shapes)
    assert shapes["Patch"].BoundBox.YMin == approx(shapes["Wall +Y"].BoundBox.YMax)
    assert shapes["Mid deck"].Volume == approx((580**2 - math.pi * 90**2) * 15, rel=1e-6)


def test_a_3u_stacks_its_boards_and_shows_its_mass_against_the_limit(gui, tmp_path):
    gui.command("Bus3U")
    doc = FreeCAD.ActiveDocument
    boards = [box(doc, f"Board {k}", 96, 90, 12 + 4 * k) for k in range(7)]
    add(gui, boards, "200 g")
    add(gui, [cylinder(doc, "Camera", 40, 110)], "1.1")

    result = steps.run_to_end(gui, seconds=2)
    assert "Valid" in result and "2.800\n≤ 6.000" in result
    shapes = exported(gui, tmp_path / "3u.step")
    assert not intersections(shapes)
    for obj in roles.components(doc):
        middle = shapes[obj.Label].CenterOfGravity
        assert (middle.x, middle.y) == approx((0, 0), abs=1e-6) and 6 < middle.z < 334.5
