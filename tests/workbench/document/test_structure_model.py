"""The user's own model as the bus: its layers, its size, and the check against its real solids."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from pytest import approx

from satlayout import InputError, Layout
from satlayout.model.layout import Placement
from satlayout.model.shapes import Circle, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_problem
from SatLayoutWorkbench.document.layouts import checking
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.model.source import FOLLOWING
from SatLayoutWorkbench.document.structure.reading import mass_limit
from SatLayoutWorkbench.document.structure.writing import edit_bus
from tests.support.chassis import block, cubesat_chassis, ribbed_box, rod, tube_and_walls, y_up_and_off_centre
from tests.support.models import (
    X,
    add,
    box,
    container,
    cylinder,
    feature,
    intersections,
    laid_out_satellite,
    mesh_of,
    placed,
    read_step,
    reopened,
)
from tests.support.shared import independent_verdict


def face_at(obj, point):
    vertex = Part.Vertex(Vector(*point))
    return next(f"Face{k}" for k, face in enumerate(obj.Shape.Faces, 1) if face.distToShape(vertex)[0] < 1e-6)


def panels(doc):
    return {panel.name: panel for panel in read_problem(doc).bus.panels}


def optimized_with_no_clash(doc, tmp_path, iterations=600):
    layout = api.optimize(doc, iterations=iterations)
    assert layout.valid, (layout.violations, layout.advice)
    assert api.check_layout(doc).valid
    api.export_step(doc, tmp_path / "out.step")
    shapes = read_step(tmp_path / "out.step")
    assert not intersections(shapes)
    return layout, shapes


def test_a_picked_face_has_cutouts_for_its_opening_and_notch_and_none_for_its_screw_holes(doc):
    frame = feature(doc, ribbed_box(), "Frame")
    api.use_structure(frame, density=2700, faces=face_at(frame, (100, 0, 150)))
    (shelf,) = panels(doc).values()
    assert (shelf.name, shelf.origin, shelf.normal, shelf.external) == ("Face +Z", (0, 0, 150), (0, 0, 1), ())
    found = {(cutout.footprint, cutout.x, cutout.y) for cutout in shelf.cutouts}
    assert found == {(Circle(40), 0, 0), (Rectangle(60, 50), 166, 121)}
    assert read_problem(doc).bus.outline == Rectangle(400, 300)


def test_a_cross_and_a_triangle_are_covered_closely(doc):
    triangle = Part.Face(Part.makePolygon([Vector(60, 0), Vector(140, 0), Vector(60, 80), Vector(60, 0)]))
    tools = [block((120, 10, 9), (-70, 0, 0)), block((10, 120, 9), (-70, 0, 0)), triangle.extrude(Vector(0, 0, 9))]
    deck = feature(doc, block((300, 200, 4), (0, 0, 2)).cut(tools))
    api.use_structure(deck, mass=1)
    (panel,) = panels(doc).values()
    faces = [face_of_cutout(cutout, 4) for cutout in panel.cutouts]
    opening = Part.makePlane(300, 200, Vector(-150, -100, 4)).cut(deck.Shape)
    assert opening.cut(faces).Area == approx(0, abs=0.1)
    assert sum(face.Area for face in faces) < 1.2 * opening.Area


def face_of_cutout(cutout, z):
    length, width = cutout.footprint.length, cutout.footprint.width
    face = Part.makePlane(length, width, Vector(-length / 2, -width / 2, 0))
    face.Placement = placed((cutout.x, cutout.y, z), angle=cutout.angle)
    return face


def test_the_faces_inside_are_offered_and_an_outer_one_is_external(doc):
    frame = feature(doc, ribbed_box())
    assert len(api.likely_faces(frame)) == 12  # four bays of the floor, both sides of the shelf, and six pieces of wall
    api.use_structure(frame, mass=5, faces=[face_at(frame, (0, 150, 99)), face_at(frame, (0, 146, 200))])
    assert {name: panel.external for name, panel in panels(doc).items()} == {"Face +Y": ("front",), "Face -Y": ()}


@pytest.mark.parametrize("shape", [ribbed_box, lambda: y_up_and_off_centre(tube_and_walls())])
def test_units_are_laid_out_in_a_model_that_was_only_selected(doc, tmp_path, shape):
    api.create_bus(doc, "box")
    units = [box(doc, f"Box {k}", 110, 70, 50 + 10 * k) for k in range(4)] + [cylinder(doc, "Wheel", 45, 60)]
    api.add_components(units, mass=3)
    api.use_structure(feature(doc, shape(), "Frame"), mass=4)
    layout, shapes = optimized_with_no_clash(doc, tmp_path)
    assert shapes.keys() == {"Frame", *(unit.Label for unit in units)}
    assert not layout.warnings
    api.save_problem(doc, tmp_path / "problem.json")
    api.save_layout(doc, tmp_path / "layout.json")
    assert independent_verdict(tmp_path / "problem.json", tmp_path / "layout.json")[0]


def test_a_cubesat_chassis_drawn_y_up_and_off_centre_takes_a_stack_and_its_limits(doc, tmp_path):
    api.create_bus(doc, "3U")
    api.use_structure(feature(doc, y_up_and_off_centre(cubesat_chassis()), "Chassis"), density=2700)
    api.add_components([box(doc, f"Board {k}", 96, 90, 20 + 5 * k) for k in range(6)], mass=0.3)
    problem = read_problem(doc)
    (stack,) = problem.bus.stacks
    assert (*stack.origin, *stack.normal, stack.length) == approx((310, 40 - 170.25, -175, 0, 1, 0, 340.5))
    assert (problem.limits.cg_target, problem.limits.cg_tolerance) == (approx((310, 40, -175)), (20, 70, 20))
    layout, shapes = optimized_with_no_clash(doc, tmp_path)
    assert all(shapes["Chassis"].BoundBox.isInside(shapes[f"Board {k}"].BoundBox) for k in range(6))
    assert not layout.warnings


def test_a_cubesat_chassis_in_a_document_with_no_bus_gets_the_limits_of_its_size(doc):
    sleeve = block((100, 100, 220), (0, 0, 0)).cut(block((97, 97, 220), (0, 0, 0)))
    api.use_structure(feature(doc, y_up_and_off_centre(sleeve), "Chassis"), density=2700)
    limits = read_problem(doc).limits
    assert (limits.cg_target, limits.cg_tolerance) == (approx((310, 40, -175)), (20, 45, 20))
    assert mass_limit(doc) == 4


def shelves(doc):
    """Two equal shelves and a post, each an object that can be edited."""
    parts = [box(doc, name, 200, 150, 4, at=(0, 0, z)) for name, z in (("Floor", 0), ("Shelf", 100))]
    frame = container(doc, [*parts, cylinder(doc, "Post", 5, 200, at=(-5, 75, 0))], "Frame")
    api.use_structure(frame, density=2700, faces=f"{parts[1].Name}.Face6")
    return frame, *parts


def test_a_layer_follows_the_model_and_takes_its_components_along(doc, tmp_path):
    frame, _, shelf = shelves(doc)
    api.edit_bus(doc, cg_tolerance_x=None, cg_tolerance_y=None)
    api.add_components([box(doc, "Radio", 40, 40, 40)], mass=0.1)
    api.apply_layout(doc, Layout((Placement("Radio", "Face +Z/front", 30, 0),)))
    frame.Placement = placed((500, 0, 0), X, 90)
    assert (*panels(doc)["Face +Z"].origin, *panels(doc)["Face +Z"].normal) == approx((600, -104, 75, 0, -1, 0))
    assert not api.check_layout(doc).violations
    shelf.Placement, shelf.Length = placed((0, 0, 130)), 260
    panel = panels(doc := reopened(doc, tmp_path))["Face +Z"]
    assert (*panel.origin, panel.outline.length) == approx((630, -134, 75, 260))


def test_a_layer_keeps_its_face_when_a_new_hole_renumbers_the_faces(doc):
    frame = feature(doc, ribbed_box())
    api.use_structure(frame, mass=5, faces=face_at(frame, (100, 0, 150)))
    frame.Shape = ribbed_box(shelf_z=180).cut(rod(20, 20, (-100, 0, 180)))
    (shelf,) = panels(doc).values()
    assert (shelf.origin, len(shelf.cutouts)) == ((0, 0, 180), 3)


def test_a_face_that_an_edit_removed_is_named_and_undoing_the_edit_brings_it_back(doc):
    _, _, shelf = shelves(doc)
    doc.openTransaction("Delete")
    doc.removeObject(shelf.Name)
    doc.commitTransaction()
    with pytest.raises(InputError, match=r'The face that "Face \+Z" was picked on is gone'):
        read_problem(doc)
    doc.undo()
    assert panels(doc)["Face +Z"].origin == (100, 75, 104)


@pytest.mark.parametrize("face", ["Face1", "Face9", "Edge1", "Flat99"])
def test_a_face_that_is_not_flat_is_named_and_nothing_changes(doc, face):
    bus, can = api.create_bus(doc), cylinder(doc, "Can", 100, 100)
    with pytest.raises(InputError, match=f'"{face}" of "Can" is not a flat face'):
        api.use_structure(can, mass=1, faces=[face])
    assert (roles.role_of(can), len(read_problem(doc).bus.plates), bus.MassFrom) == (None, 4, "Geometry")


def saved_earlier(doc, model):
    """As the last release left it: the model gave its mass, and nothing else."""
    api.use_structure(model, mass=20, faces=[])
    model.removeProperty(FOLLOWING["followed"].name)
    edit_bus(roles.bus_of(doc), cg_tolerance_x=None, cg_tolerance_y=None)


@pytest.mark.parametrize("as_a_mesh", [False, True])
def test_an_earlier_document_is_checked_against_the_real_solids(doc, tmp_path, as_a_mesh):
    battery, _, _ = laid_out_satellite(doc)
    shape = Part.makeCompound([block((800, 500, 20), (0, -100, 310)), block((4, 80, 30), (0, -200, 335))])
    saved_earlier(
        doc, add(doc, "Mesh::Feature", "Frame", Mesh=mesh_of(shape)) if as_a_mesh else feature(doc, shape, "Frame")
    )
    verdict = checking.check_document(doc)
    (clash,) = verdict.violations
    assert (verdict.layout.valid, clash.rule, verdict.objects(clash)) == (False, "model", [battery])
    assert 'Battery cuts through the structure model "Frame". Use as structure' in clash.text
    assert verdict.layout.warnings[0].startswith('These lie outside the structure model "Frame": Wheel.')
    api.export_step(doc, tmp_path / "out.step")
    assert intersections(read_step(tmp_path / "out.step"))


def test_the_real_solid_may_reach_round_a_rib_that_its_envelope_meets(doc):
    api.create_bus(doc)
    arch = feature(doc, block((100, 50, 40), (0, 0, 20)).cut(block((20, 50, 20), (0, 0, 10))), "Arch")
    api.add_components([arch], mass=1)
    api.edit_bus(doc, cg_tolerance_x=None, cg_tolerance_y=None)
    api.apply_layout(doc, Layout((Placement("Arch", "L3", 0, -200),)))
    saved_earlier(doc, feature(doc, block((400, 600, 20), (0, 0, 310)).fuse(block((20, 600, 20), (0, 0, 330)))))
    assert api.check_layout(doc).valid
    arch.Placement = placed((0.1, 0, 0)) * arch.Placement
    assert not api.check_layout(doc).valid


def test_a_unit_that_sticks_out_of_an_open_top_and_an_assumed_mass_reach_the_layout_and_the_report(doc, tmp_path):
    frame = feature(doc, ribbed_box(), "Frame")
    api.use_structure(frame, mass=5, faces=face_at(frame, (100, 0, 150)))
    api.edit_bus(doc, cg_tolerance_x=None, cg_tolerance_y=None)
    api.add_components([feature(doc, Part.makeShell(block((30, 30, 200), (0, 0, 0)).Faces[:5]), "Mast")], mass=1)
    warnings = api.optimize(doc, iterations=100).warnings
    assert warnings == api.check_layout(doc).warnings
    assert [text.split(",")[0] for text in warnings] == [
        "Mast is not a closed solid",
        'These stick out of the structure model "Frame": Mast.',
    ]
    api.save_report(doc, tmp_path / "report.html")
    assert "These stick out of the structure model" in (tmp_path / "report.html").read_text("utf-8")


def test_a_bus_that_was_drawn_to_match_the_model_keeps_its_plates_and_gains_obstacles(doc):
    api.create_bus(doc, "box")
    api.use_structure(
        feature(doc, block((906, 806, 1040), (0, 0, 500)).cut(block((900, 800, 1040), (0, 0, 500)))), mass=9
    )
    bus = read_problem(doc).bus
    assert (len(bus.plates), len(bus.panels), len(bus.obstacles)) == (4, 0, 4)


def test_create_bus_goes_back_to_a_drawn_bus_and_its_limits(doc):
    api.create_bus(doc, "box")
    before = read_problem(doc)
    api.use_structure(feature(doc, y_up_and_off_centre(cubesat_chassis(227))), mass=0.1)
    assert np.ptp(read_problem(doc).bus.outline.corners, axis=0) == approx((100, 227))
    api.create_bus(doc, "box")
    after = read_problem(doc)
    assert (after.limits, after.bus.layers, after.bus.obstacles) == (before.limits, before.bus.layers, ())


def test_the_export_shows_walls_and_brackets_where_the_layout_has_them(doc, tmp_path):
    api.create_bus(doc, "microsat")
    api.add_bracket(doc)
    api.export_step(doc, tmp_path / "out.step")
    shapes = read_step(tmp_path / "out.step")
    for name, panel in panels(doc).items():
        middle = panel.frame.to_satellite([0, 0, -panel.thickness / 2])
        assert shapes[name].isInside(Vector(*middle), 1e-6, False)
    assert not intersections(shapes)
