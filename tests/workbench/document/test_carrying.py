"""A plate, wall, panel or stack that is moved takes its components along."""

import shutil

import FreeCAD
import pytest
from pytest import approx

from satlayout import write_problem
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import STORED, X, box, placed
from tests.support.structures import LAYOUT, PROBLEM


@pytest.fixture
def laid_out(tmp_path):
    write_problem(PROBLEM, tmp_path / "in.json")
    doc = api.open_problem(tmp_path / "in.json")
    api.apply_layout(doc, LAYOUT)
    return doc


def centres(doc):
    return {obj.Label: tuple(read_unit(obj).pose[:3, 3].round(6)) for obj in roles.components(doc)}


@pytest.mark.parametrize(
    "label, name, value, movers",
    [
        ("Bus", "Length", 640, {"Inside", "Outside"}),
        ("+X", "Thickness", 20, {"Outside"}),
        ("Shelf, slanted", "Placement", placed((-100, 0, 380), X, 25), {"Under"}),
        ("Boards", "Placement", placed((100, 150, 20), angle=30), {"First board", "Second board"}),
        ("Base", "Thickness", 12, {"Tank"}),
        ("Top", "Z", 560, set()),
    ],
)
def test_the_units_on_a_moved_face_go_with_it_and_no_others(laid_out, label, name, value, movers):
    before = centres(laid_out)
    laid_out.openTransaction("Edit")
    setattr(laid_out.getObjectsByLabel(label)[0], name, value)
    laid_out.recompute()
    laid_out.commitTransaction()
    assert {key for key, centre in centres(laid_out).items() if centre != before[key]} == movers
    after = api.check_layout(laid_out)
    assert after.inertia_sum and [at.layer for at in after.placements] == [at.layer for at in LAYOUT.placements]
    laid_out.undo()
    assert api.check_layout(laid_out).placements == LAYOUT.placements


def test_a_plate_that_passes_through_another_on_its_way_still_brings_its_units(tmp_path):
    doc = FreeCAD.openDocument(str(shutil.copy(STORED / "freecad-0.20.2.FCStd", tmp_path)))
    before, (_, plate, *_) = centres(doc), sorted(roles.with_role(doc, "Plate"), key=lambda obj: obj.Z)
    start = plate.Z.Value
    for z in (min(obj.Z for obj in roles.with_role(doc, "Plate")), start + 7):
        plate.Z = z
        doc.recompute()
    assert api.check_layout(doc).inertia_sum
    assert sorted({round(centre[2] - before[key][2], 6) for key, centre in centres(doc).items()}) == approx([0, 7])


def test_a_face_of_the_users_model_that_grows_leaves_its_units_where_they_are(doc):
    deck, (radio,) = box(doc, "Deck", 300, 200, 10), api.add_components([box(doc, "Radio", at=(50, 50, 12))], 1)
    api.use_structure(deck, mass=1, faces=["Face6"])
    api.lock(radio)
    deck.Length, deck.Height = 400, 15
    doc.recompute()
    assert centres(doc) == {"Radio": (55, 55, 20)}
