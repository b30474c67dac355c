"""CAD files that other people made. The expected volumes and sizes are OpenCascade's for the whole shape."""

import shutil

import FreeCAD
import numpy as np
import pytest
from pytest import approx

from satlayout import InputError
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components import selection
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange import problem_reading
from tests.support.models import inertia_of, intersections, read_step, unit_of
from tests.support.shared import independent_verdict, shared_file

# Length, width and height in mm, and volume in mm³.
STEP_FILES = {
    "pycubed_batteryboard.step": (95.885, 90.17, 34.275, 49840),
    "pocketqube_arducam.stp": (25, 38.5, 18.543, 3729.3),
    "bentayga_camera_support.step": (57.222, 39.382, 45, 13876),
}


def opened(name, folder):
    return FreeCAD.openDocument(str(shutil.copy(shared_file(f"real/{name}"), folder)))


def figures(unit):
    """At 1000 kg/m³."""
    return (*vars(unit.envelope.footprint).values(), unit.envelope.height, unit.mass * 1e6)


def test_a_boolean_tree_is_one_part(tmp_path):
    doc = opened("bentayga_switch_support.FCStd", tmp_path)
    parts = selection.unmarked_parts(doc)
    assert [obj.Label for obj in parts] == [
        "Switch KCD1-104_micro",
        "Switch KCD1-104_heatmats",
        "aluprof_10",
        "switch_cut2_refined",
    ]
    # FreeCAD 1.0 recomputes an older file, and builds this one's fillet 8 mm³ smaller.
    assert figures(unit_of(parts[-1], density=1000)) == approx((28, 43, 12.5, parts[-1].Shape.Volume))
    assert parts[-1].Shape.Volume == approx(3510, abs=5)


def test_an_assembly_of_links_is_one_part_and_its_hidden_originals_are_none(tmp_path):
    (model,) = selection.unmarked_parts(opened("asm4_internal_links.FCStd", tmp_path))
    assert unit_of(model, density=1000).mass * 1e6 == approx(271991.1 + 455208.9 + 133825.2)


def test_a_document_that_mixes_them_is_optimized_and_exported_with_no_intersection(tmp_path):
    doc = opened("asm4_internal_links.FCStd", tmp_path)
    links = api.add_components([obj for obj in doc.Objects if obj.TypeId == "App::Link"])
    (support,) = opened("bentayga_switch_support.FCStd", tmp_path).getObjectsByLabel("switch_cut2_refined")
    copied = api.add_components([doc.copyObject(support, True)])
    imported = api.import_components(doc, [shared_file(f"real/{name}") for name in STEP_FILES])
    api.edit_components([*links, *copied, *imported], density=1000)
    for obj, expected in zip(imported, STEP_FILES.values(), strict=True):
        assert figures(read_unit(obj)) == approx(expected, rel=1e-4)
    assert figures(read_unit(links[1])) == approx((120, 30, 455208.9))

    api.create_bus(doc, "box", fit=True)
    with pytest.raises(InputError, match='"base001" has its Placement bound to an expression'):
        api.optimize(doc)
    api.free_components(links)
    layout, problem = api.optimize(doc, iterations=1500), problem_reading.read_problem(doc)
    api.save_problem(doc, tmp_path / "problem.json")
    api.save_layout(doc, tmp_path / "layout.json")
    assert independent_verdict(tmp_path / "problem.json", tmp_path / "layout.json")[0]

    api.export_step(doc, tmp_path / "mixed.step")
    shapes = read_step(tmp_path / "mixed.step")
    assert shapes.keys() == {"Top", "Upper", "Lower", "Base", "Shell", *problem.index}
    assert not intersections(shapes)
    masses = {name: shape.Volume * 2700e-9 for name, shape in shapes.items() if name not in problem.index}
    cg, inertia = inertia_of(shapes, masses | {part.name: part.mass for part in problem.components})
    assert cg == approx(layout.cg, abs=1e-3)
    assert inertia == approx(np.array(layout.inertia), abs=1e-6)
