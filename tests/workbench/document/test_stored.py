"""What users have stored must open in every later version, of SatLayout and of FreeCAD."""

import shutil

import FreeCAD
import pytest
from pytest import approx

from satlayout import check, read_layout, read_problem
from satlayout.files.problem_json import problem_to_dict
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.layouts.last_run import agree
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import STORED


@pytest.mark.parametrize("path", sorted(STORED.glob("*.FCStd")), ids=lambda path: path.stem)
def test_a_stored_document_means_the_same_and_can_be_edited_and_optimized(path, tmp_path):
    doc = FreeCAD.openDocument(str(shutil.copy(path, tmp_path)))
    meant = read_problem(path.with_suffix(".problem.json"))
    assert agree(problem_to_dict(problem_reading.read_problem(doc)), problem_to_dict(meant))
    as_saved = api.check_layout(doc)
    assert (as_saved.valid, as_saved.run.method) == (True, "best")
    api.edit_bus(doc, outline="Circle", radius=230)
    assert roles.with_role(doc, "Plate")[0].Shape.copy().optimalBoundingBox().XMax == approx(230)
    assert api.optimize(doc, iterations=1500).valid


@pytest.mark.parametrize("path", sorted(STORED.glob("format2/*.FCStd")), ids=lambda path: path.stem)
def test_a_stored_document_of_format_2_means_the_same_and_can_be_edited_and_optimized(path, tmp_path):
    doc = FreeCAD.openDocument(str(shutil.copy(path, tmp_path)))
    meant, layout = read_problem(path.with_suffix(".problem.json")), read_layout(path.with_suffix(".layout.json"))
    assert agree(problem_to_dict(problem_reading.read_problem(doc)), problem_to_dict(meant))
    as_saved = api.check_layout(doc)
    assert (as_saved.valid, as_saved.inertia_sum) == (True, approx(layout.inertia_sum))
    api.edit_structure(doc.getObjectsByLabel("Harness"), mass=0.3)
    assert problem_reading.read_problem(doc).bus.mass == approx(meant.bus.mass + 0.1)
    assert api.optimize(doc, iterations=1500).valid
    assert api.switch_layout(doc, "Review").valid


def test_a_stored_layout_is_valid_for_its_problem_and_can_be_applied():
    layout = read_layout(STORED / "format1.layout.json")
    judged = check(read_problem(STORED / "format1.problem.json"), layout)
    assert (judged.valid, judged.inertia_sum) == (True, approx(layout.inertia_sum))
    doc = api.open_problem(STORED / "format1.problem.json")
    api.apply_layout(doc, layout.alternatives[0])
    assert api.check_layout(doc).inertia_sum == approx(layout.alternatives[0].inertia_sum)


def test_a_stored_layout_of_format_2_is_valid_for_its_problem_and_can_be_applied():
    problem, path = STORED / "format2" / "every-key.problem.json", STORED / "format2" / "every-key.layout.json"
    judged = check(read_problem(problem), layout := read_layout(path))
    assert (judged.valid, judged.score) == (True, approx(layout.score, rel=0.02))
    assert api.apply_layout(api.open_problem(problem), path).inertia_sum == approx(layout.inertia_sum)
