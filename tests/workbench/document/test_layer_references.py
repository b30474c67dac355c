"""A rule stays with its face, whatever happens to the plates' numbers."""

import shutil

import FreeCAD
import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlayout import InputError
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_as_it_stands, read_problem
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.layer_references import join_names, split_names
from tests.support.models import STORED, box, reopened, small_satellite


def plate(doc, label):
    return doc.getObjectsByLabel(label)[0]


def heights(problem, name="Battery"):
    return [problem.bus.layer(layer).z for layer in problem.component(name).layers]


EDITS = {
    "mount": lambda doc: setattr(plate(doc, "Upper"), "Mount", "Top"),
    "lid": lambda doc: setattr(plate(doc, "Top"), "Mount", "Top and bottom"),
    "delete": lambda doc: doc.removeObject(plate(doc, "Upper").Name),
    "reorder": lambda doc: setattr(plate(doc, "Upper"), "Z", 100),
    "rename": lambda doc: setattr(plate(doc, "Lower"), "Label", "Deck, aft"),
    "add": api.add_plate,
}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("typed", [False, True], ids=["api", "typed"])
def test_a_rule_stays_with_its_face(doc, edit, typed, tmp_path):
    battery = small_satellite(doc)[0]
    if typed:
        battery.Satlayout_Layers = "l3"
    else:
        api.edit_components(battery, layers=["L3"])
    EDITS[edit](doc)
    assert heights(read_as_it_stands(doc).problem) == [320]
    assert heights(read_problem(reopened(doc, tmp_path))) == [320]


def test_a_face_that_is_gone_is_said_and_undo_brings_it_back(doc):
    api.edit_components(small_satellite(doc)[0], layers=["L3"])
    plate(doc, "Lower").Mount = "Bottom"
    with pytest.raises(InputError, match='Layers of "Battery": The top face of "Lower" takes no components now'):
        read_problem(doc)
    plate(doc, "Lower").Mount = "Top"
    doc.openTransaction("Delete")
    doc.removeObject(plate(doc, "Lower").Name)
    doc.commitTransaction()
    with pytest.raises(InputError, match='Layers of "Battery": "Lower" is not in the bus, or is gone'):
        read_problem(doc)
    doc.undo()
    assert heights(read_problem(doc)) == [320]


def test_the_face_of_a_wall_that_is_no_longer_used_is_said(doc):
    battery = small_satellite(doc)[0]
    api.create_bus(doc, "microsat")
    api.edit_components(battery, layers=["Wall -Y/back"])
    api.edit_structure(plate(doc, "Wall -Y"), use="Inside")
    with pytest.raises(InputError, match='Layers of "Battery": The back of "Wall -Y" takes no components now'):
        read_problem(doc)
    with pytest.raises(InputError, match='"Layers" must be a list'):
        api.edit_components(battery, layers=3)


def test_a_new_plate_does_not_inherit_the_rules_of_a_deleted_one(doc):
    battery = small_satellite(doc)[0]
    api.add_plate(doc).Label = "Shelf"
    api.edit_components(battery, layers=["L3"])
    doc.removeObject(plate(doc, "Shelf").Name)
    api.add_plate(doc)
    with pytest.raises(InputError, match='"Shelf" is not in the bus'):
        read_problem(doc)


def test_a_number_given_before_there_is_a_bus_means_its_face(doc):
    api.edit_components(api.add_components([box(doc, "Battery")], 1), layers=["L3"])
    api.create_bus(doc)
    EDITS["mount"](doc)
    assert heights(read_problem(doc)) == [320]


def test_a_document_saved_with_numbers_is_migrated_when_it_opens(tmp_path):
    doc = FreeCAD.openDocument(str(shutil.copy(STORED / "freecad-0.20.2.FCStd", tmp_path)))
    touched = [obj for obj in doc.Objects if "Touched" in obj.State]
    if int(FreeCAD.Version()[0]) >= 1:  # which itself touches every shape of an older file
        touched = [obj for obj in touched if not obj.isDerivedFrom("Part::Feature")]
    assert not touched
    ruled = [obj for obj in roles.components(doc) if obj.Satlayout_Layers]
    assert ruled and all("/" in name for obj in ruled for name in split_names(obj.Satlayout_Layers))
    before = heights(read_problem(doc), ruled[0].Label)
    max(roles.with_role(doc, "Plate"), key=lambda obj: obj.Z).Mount = "Top and bottom"
    assert heights(read_problem(doc), ruled[0].Label) == before


@given(st.lists(st.text(' ,;"\\\nLl1/a', min_size=1, max_size=5).filter(str.strip), max_size=4))
def test_any_names_are_read_back(names):
    assert split_names(join_names(names)) == names
