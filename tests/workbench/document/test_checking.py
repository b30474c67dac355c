from types import SimpleNamespace

import FreeCAD
import pytest
from pytest import approx

from satlayout import InputError, read_layout
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.layouts import checking
from SatLayoutWorkbench.document.shapes import point_cloud
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import (
    X,
    add,
    body,
    box,
    container,
    cylinder,
    l_shape,
    laid_out_satellite,
    link,
    mesh_of,
    placed,
)


def test_the_document_is_judged_as_it_stands(doc):
    battery, radio, _ = laid_out_satellite(doc)
    assert api.check_layout(doc).valid
    radio.Placement = placed((*tuple(battery.Placement.Base)[:2], 320))
    verdict = checking.check_document(doc)
    assert not verdict.layout.valid
    assert verdict.violations[0].rule == "collision"
    assert verdict.objects(verdict.violations[0]) == [battery, radio]


@pytest.mark.parametrize(
    "where, text",
    [
        ({"at": (0, 300, 320), "axis": X, "angle": 0.01}, "Wheel is tilted by 0.01°"),
        ({"at": (0, 300, 320.01)}, "Wheel is 0.010 mm off its plate"),
        ({"at": (0, 300, 315)}, "Wheel is off its plate: it lies 5.000 mm behind the face of L3"),
        ({"at": (0, 300, 370), "axis": X, "angle": 180}, "Wheel is the wrong way up for L3"),
        ({"at": (900, 0, 0)}, "Wheel is outside the bus"),
    ],
)
def test_a_part_that_is_tilted_or_off_its_plate_is_a_violation(doc, tmp_path, where, text):
    wheel = laid_out_satellite(doc)[2]
    wheel.Placement = placed(**where)
    verdict = checking.check_document(doc)
    (violation,) = verdict.violations
    assert (violation.rule, verdict.objects(violation)) == ("seat", [wheel])
    assert violation.text.startswith(text)
    api.save_layout(doc, tmp_path / "layout.json")
    saved = read_layout(tmp_path / "layout.json")
    assert (saved.valid, saved.violations, saved.inertia_sum) == (False, (violation.text,), None)
    with pytest.raises(InputError, match="needs every component on a layer"):
        api.save_report(doc, tmp_path / "report.html")


def test_the_fingerprint_changes_with_the_model_and_with_nothing_else(doc):
    battery, radio, wheel = laid_out_satellite(doc)
    seen = [checking.fingerprint(doc)]
    battery.Visibility, doc.Label = False, "Renamed"
    box(doc, "Bystander")
    radio.touch()
    doc.recompute()
    assert checking.fingerprint(doc) == seen[0]
    for obj, name, value in [
        (battery, "Length", 201),
        (battery, "Satlayout_Mass", "9"),
        (wheel, "Placement", placed((0, 301, 320))),
        (roles.bus_of(doc), "Clearance", 2),
        (radio, "Satlayout_Mass", "nonsense"),
    ]:
        setattr(obj, name, value)
        doc.recompute()
        assert checking.fingerprint(doc) not in seen
        seen.append(checking.fingerprint(doc))


def test_only_an_edited_part_is_measured_again_and_reading_reports_progress(doc, monkeypatch):
    api.create_bus(doc)
    bore = cylinder(doc, "Bore", 3.21, 40)
    drilled = add(doc, "Part::Cut", "Drilled", Base=box(doc, "Block", 31, 32, 33), Tool=bore)
    api.edit_components(api.add_components([drilled, box(doc, "Plain", 17, 18, 19)]), density=1000)
    measured, measure, steps = [], point_cloud.of_shape, []
    monkeypatch.setattr(point_cloud, "of_shape", lambda shape: measured.append(shape) or measure(shape))
    before = problem_reading.read_problem(doc, lambda *step: steps.append(step))
    assert (steps, len(measured)) == ([(0, 2, "Drilled"), (1, 2, "Plain")], 2)
    drilled.Placement = placed((5, 6, 7), X, 30)
    bore.touch()
    assert (problem_reading.read_problem(doc), len(measured)) == (before, 2)
    drilled.Base.Height = 66  # and no recompute
    after = problem_reading.read_problem(doc).component("Drilled")
    assert (after.height, len(measured)) == (approx(66), 3)


def test_reading_leaves_the_document_untouched(doc):
    laid_out_satellite(doc)
    whole = container(doc, [body(doc), add(doc, "Mesh::Feature", "Scan", Mesh=mesh_of(l_shape()))])
    api.add_components([whole, link(doc, whole)], mass=1)
    changed = []
    observer = SimpleNamespace(slotChangedObject=lambda obj, name: changed.append((obj.Label, name)))
    FreeCAD.addDocumentObserver(observer)
    try:
        api.check_layout(doc)
    finally:
        FreeCAD.removeDocumentObserver(observer)
    assert (changed, doc.mustExecute()) == ([], False)


def test_a_part_that_fails_to_recompute_is_not_read_from_its_old_shape(doc):
    laid_out_satellite(doc)[0].Length = 0
    with pytest.raises(InputError, match='"Battery" fails to recompute'):
        api.check_layout(doc)
