"""File → document → save → reopen → file."""

import json
import os
import random
import shutil
import subprocess
import sys
from dataclasses import fields, replace
from pathlib import Path

import FreeCAD
import Part
import pytest

from satlayout import InputError, Problem, read_problem, write_problem
from satlayout.examples import example_path
from satlayout.model.component import Component, Fixed
from satlayout.model.rules import KeepOut
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Plate
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import STORED, intersections, read_step, reopened

EVERY_KEY = STORED / "format1.problem.json"
EVERY_NEW_KEY = STORED / "format2" / "every-key.problem.json"


def round_trip(problem, folder):
    write_problem(problem, folder / "in.json")
    api.save_problem(reopened(api.open_problem(folder / "in.json"), folder), folder / "out.json")
    return (folder / "in.json").read_text("utf-8"), (folder / "out.json").read_text("utf-8")


@pytest.mark.parametrize(
    "path", [example_path("case1"), example_path("box_rules"), EVERY_KEY, EVERY_NEW_KEY], ids=lambda path: path.stem
)
def test_a_problem_comes_back_unchanged(path, tmp_path):
    before, after = round_trip(read_problem(path), tmp_path)
    assert after == before


def test_that_covers_every_key_of_a_component():
    parts = [part for path in (EVERY_KEY, EVERY_NEW_KEY) for part in json.loads(path.read_bytes())["components"]]
    used = {key for part in parts for key in part}
    assert {field.name for field in fields(Component)} - used == {"footprint"}


def test_any_name_and_every_digit_come_back(tmp_path):
    uniform = random.Random(1).uniform
    names = [
        "Bus",
        "Deck",
        "Components",
        " padded ",
        "<a href='x'>&\"",
        "=1+1",
        "衛星 🛰",
        "two\nlines",
        "007",
        "A001",
        "A",
    ]
    parts, zones = [], []
    for index, name in enumerate(names):
        footprint = Circle(uniform(1, 300)) if index % 2 else Rectangle(uniform(1, 300), uniform(1, 300))
        x, y, angle = uniform(-300, 300), uniform(-300, 300), uniform(-720, 720)
        fixed = Fixed(f"L{index % 3 + 1}", x, y, angle) if index % 4 else None
        parts.append(Component(name, footprint, uniform(1, 300), 10 ** uniform(-6, 3), fixed=fixed))
        zones.append(KeepOut(name, footprint, y, x, (uniform(-300, 0), uniform(1, 300)), angle))
    before, after = round_trip(
        replace(read_problem(EVERY_KEY), components=parts, keep_outs=zones, distances=()), tmp_path
    )
    assert after == before


def test_one_plate_of_no_thickness_and_an_endless_keep_out_come_back_and_export(tmp_path):
    bus = replace(read_problem(EVERY_KEY).bus, plates=[Plate("Sheet", 0, 0, ("top",))])
    zone = KeepOut("Beam", Circle(5), 60, 0, (-1e9, 1e9))
    before, after = round_trip(Problem("Flat", bus, (Component("Disc", Circle(9), 1, 1),), keep_outs=(zone,)), tmp_path)
    assert after == before
    api.export_step(FreeCAD.ActiveDocument, tmp_path / "flat.step")
    assert "Disc" in read_step(tmp_path / "flat.step")


def test_a_name_that_freecad_could_not_save_is_refused(tmp_path):
    problem = read_problem(EVERY_KEY)
    write_problem(replace(problem, keep_outs=(replace(problem.keep_outs[0], name="a\x01b"),)), tmp_path / "in.json")
    with pytest.raises(InputError, match="no control characters"):
        api.open_problem(tmp_path / "in.json")
    assert not FreeCAD.listDocuments()


def test_an_examples_components_are_ordinary_solids_in_rows_beside_the_bus():
    doc = api.open_problem(example_path("case1"))
    parts = roles.components(doc)
    assert {obj.TypeId for obj in parts} == {"Part::Box", "Part::Cylinder"}
    assert {round(obj.Shape.BoundBox.ZMin, 6) for obj in parts} == {-20}
    assert min(obj.Shape.BoundBox.XMin for obj in parts) > 550
    assert not intersections({obj.Label: obj.Shape for obj in parts})
    assert (doc.UndoCount, doc.mustExecute()) == (0, False)


def test_a_document_opened_and_saved_without_the_addon_loses_nothing(tmp_path):
    doc = api.open_problem(EVERY_KEY)
    api.apply_layout(doc, STORED / "format1.layout.json")
    problem, layout, path = problem_reading.read_problem(doc), api.check_layout(doc), tmp_path / "satellite.FCStd"
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    resave_without_the_addon(shutil.copy(path, tmp_path / "bare.FCStd"))
    doc = FreeCAD.openDocument(str(tmp_path / "bare.FCStd"))
    assert roles.bus_of(doc).Proxy is None
    assert (problem_reading.read_problem(doc), api.check_layout(doc)) == (problem, layout)
    api.edit_bus(doc, outline="Circle", radius=300)
    assert roles.with_role(doc, "Plate")[0].Shape.copy().optimalBoundingBox().XMax == pytest.approx(300)


def resave_without_the_addon(path):
    script = "import sys; sys.path.append(sys.argv[1]); import FreeCAD, Part; doc = FreeCAD.openDocument(sys.argv[2]);"
    script += "[obj.touch() for obj in doc.Objects]; doc.recompute(); doc.save()"
    library = Path(Part.__file__).parent
    environment = {**os.environ, "FREECAD_USER_HOME": str(path.parent)}
    subprocess.run(
        [sys.executable, "-I", "-c", script, library, path], env=environment, check=True, capture_output=True
    )
