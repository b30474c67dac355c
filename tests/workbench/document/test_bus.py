import math

import numpy as np
import pytest
from pytest import approx

from satlayout import InputError
from satlayout.model.rules import Tolerances
from satlayout.model.shapes import Circle, Polygon, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.rules.catalogue import read_limits
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.reading import plates_of, read_bus
from tests.support.models import box, container, cylinder, intersections, small_satellite


def structure(bus):
    return {obj.Label: obj.Shape for obj in bus.Group}


def test_a_new_bus_is_the_papers_satellite_with_only_x_and_y_limited(doc):
    bus = api.create_bus(doc)
    read, limits = read_bus(bus), read_limits(bus)
    assert (read.outline, read.column_radius) == (Circle(500), 100)
    assert [(layer.z, layer.up) for layer in read.layers] == [(850, 1), (830, -1), (320, 1), (300, -1)]
    assert (limits.cg_windows, limits.angle_tolerance) == ({0: (0, 3), 1: (0, 3)}, (None, None, None))
    assert sorted(structure(bus)) == ["Base", "Column", "Lower", "Shell", "Top", "Upper"]
    assert plates_of(bus)[1].Layers == "L1 on top, L2 below"


@pytest.mark.parametrize("preset, kind", [("paper", Circle), ("box", Rectangle), ("hexagon", Polygon)])
def test_a_preset_replaces_the_shape_with_solids_that_do_not_overlap(doc, preset, kind):
    bus = api.create_bus(doc, "box")
    api.add_plate(doc)
    assert api.create_bus(doc, preset) == bus
    assert isinstance(read_bus(bus).outline, kind)
    assert len(plates_of(bus)) == 4
    assert all(shape.isValid() for shape in structure(bus).values() if shape.Solids)
    assert not intersections(structure(bus))


def test_the_mass_comes_from_the_geometry_and_the_density(doc):
    bus = api.create_bus(doc)
    api.edit_bus(doc, density=1000, wall_thickness=10)
    rings = [(0.5, 0.1, 4 * 0.02), (0.51, 0.5, 1.19), (0.1, 0.09, 1.19)]  # plates, shell and column, in m
    masses = [1000 * math.pi * (outer**2 - inner**2) * height for outer, inner, height in rings]
    read = read_bus(bus)
    assert read.mass == approx(sum(masses))
    assert read.cg == approx((0, 0, 575))
    assert read.inertia[2][2] == approx(
        sum(m * (r[0] ** 2 + r[1] ** 2) / 2 for m, r in zip(masses, rings, strict=True))
    )
    assert bus.MassInUse.startswith(f"{sum(masses):.6g} kg")


def test_an_edit_in_the_property_view_rebuilds_the_solids(doc):
    bus = api.create_bus(doc)
    upper = plates_of(bus)[1]
    upper.Z, upper.Mount = 700, "Top"
    doc.recompute()
    assert approx(700) == upper.Shape.BoundBox.ZMin
    bus.Outline, bus.Length, bus.Width, bus.ColumnRadius = "Rectangle", 300, 200, 0
    doc.recompute()
    assert upper.Shape.Volume == approx(300 * 200 * 20)
    assert [layer.z for layer in read_bus(bus).layers] == [720, 320, 300]
    assert bus.getEditorMode("Radius") == ["Hidden"]
    assert not doc.mustExecute()


def test_plates_can_be_added_and_deleted(doc):
    bus = api.create_bus(doc)
    added = api.add_plate(doc)
    assert (added.Z.Value, len(read_bus(bus).layers)) == (565, 6)
    doc.removeObject(plates_of(bus)[0].Name)
    assert problem_reading.read_problem(doc).bus.layers[0].headroom == math.inf
    assert approx(850) == structure(bus)["Shell"].BoundBox.ZMax


def test_a_layer_rule_keeps_to_its_faces_when_a_plate_is_added(doc):
    api.edit_components(small_satellite(doc)[0], layers=["L1", "L4"])
    api.add_plate(doc)
    assert problem_reading.read_problem(doc).component("Battery").layers == ("L1", "L6")


def test_a_new_bus_clears_away_what_a_deleted_one_left(doc):
    doc.removeObject(api.create_bus(doc).Name)
    assert len(read_bus(api.create_bus(doc, "box")).plates) == 4
    assert len(doc.Objects) == 7


def test_typed_mass_properties_and_limits(doc):
    bus = api.create_bus(doc)
    bus.MassFrom, bus.Mass, bus.Cg = "Typed", "900 g", "0, 0, 5 cm"
    assert (read_bus(bus).mass, read_bus(bus).cg) == (0.9, (0, 0, 50))
    bus.Inertia, bus.CgTargetZ, bus.CgToleranceZ, bus.AngleToleranceXZ = "1, 2, 3", "500", "5 mm", "2°"
    bus.MaxHotPerLayer, bus.MassSigma, bus.PositionTolerance = "2", "5 %", 0.5
    problem = problem_reading.read_problem(doc)
    assert (problem.bus.mass, *problem.bus.cg, *np.diag(problem.bus.inertia)) == approx((0.9, 0, 0, 50, 1, 2, 3))
    assert problem.limits.cg_windows[2] == (500, 5)
    assert problem.limits.angle_tolerance == (None, approx(math.radians(2)), None)
    assert (problem.limits.max_hot_per_layer, problem.tolerances) == (2, Tolerances(5, 0.5))


def test_the_mass_may_come_from_the_users_own_structure(doc):
    bus = api.create_bus(doc)
    frame = container(doc, [box(doc, "Beam", 1000, 100, 100)], "Frame", at=(50, -500, 0), angle=90)
    with pytest.raises(InputError, match=r'"Frame".*mass is not known'):
        api.use_structure(frame)
    assert roles.role_of(frame) is None
    api.use_structure(frame, density=1000)
    read = read_bus(bus)
    assert (read.mass, *read.cg) == approx((10, 0, 0, 50))
    assert np.diag(read.inertia) == approx([10 * 1.01 / 12, 10 * 0.02 / 12, 10 * 1.01 / 12])
    api.remove_components([frame])
    assert read_bus(bus).cg[2] == approx(575)


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"radius": -1}, '"Radius" must be from 0'),
        ({"radius": 0}, "greater than 0"),
        ({"raduis": 1}, 'Did you mean "radius"'),
        ({"outline": "Polygon", "points": [(0, 0), (9, 0), (1, 1), (0, 9)]}, "not a convex polygon"),
    ],
)
def test_a_bad_edit_is_refused_and_changes_nothing(doc, changes, message):
    bus = api.create_bus(doc)
    before = read_bus(bus)
    with pytest.raises(InputError, match=message):
        api.edit_bus(doc, **changes)
    assert read_bus(bus) == before


def test_plates_that_overlap_are_refused_when_read_or_exported(doc, tmp_path):
    plates_of(api.create_bus(doc))[1].Z = 310
    for call in (api.save_problem, api.export_step):
        with pytest.raises(InputError, match='"Upper" and "Lower" overlap'):
            call(doc, tmp_path / "out.step")


def test_a_column_wider_than_the_bus_does_not_break_the_drawing(doc):
    bus = api.create_bus(doc)
    api.edit_bus(doc, column_radius=600)
    assert all(plate.Shape.isNull() for plate in plates_of(bus))


@pytest.mark.parametrize("preset, size", [("paper", 1), ("box", 30), ("hexagon", 300)])
def test_a_fitted_bus_holds_a_newcomers_parts(doc, preset, size):
    parts = [
        box(doc, "A", 10 * size, 4 * size, size),
        box(doc, "B", size, size, 9 * size),
        cylinder(doc, "C", size, size),
    ]
    for obj, mass in zip(parts, (50, 1, 3), strict=True):
        api.add_components([obj], mass)
    api.create_bus(doc, preset, fit=True)
    assert api.optimize(doc, iterations=500).valid
