"""The obstacles of a structure model cover all its material, and leave its hollows free."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector

from SatLayoutWorkbench.document.shapes.matrices import apply, inverse
from SatLayoutWorkbench.document.structure.model.merging import MOST_OBSTACLES
from SatLayoutWorkbench.document.structure.model.survey import survey_of
from tests.support.chassis import block, cubesat_chassis, ribbed_box, signs, tube_and_walls
from tests.support.models import add, feature, mesh_of


def filleted_tray():
    hollow = block((196, 146, 90), (0, 0, 47))
    return block((200, 150, 60), (0, 0, 30)).cut(hollow.makeFillet(5, hollow.Edges))


def bed_of_nails():
    return Part.makeCompound(
        [
            block((400, 400, 4), (0, 0, 2)),
            *(block((2, 2, 6), (10 * k - 190, y, 7)) for k in range(39) for y in range(-190, -110, 10)),
        ]
    )


# Each with points in its hollows, near to its material.
MODELS = {
    "ribbed": (ribbed_box, [(57.9, 2.1, 4.1), (0, 0, 148), (198, 0, 80), (195.9, 145.9, 150.1)]),
    "chassis": (cubesat_chassis, [(48.4, 48.4, 0), (0, 0, 53), (0, 49.3, 0), (49.3, 30, 107)]),
    "tube": (tube_and_walls, [(112, 0, 300), (80, 80, 300), (90, 90, 300), (260, 110, 5), (125, 30, 10.1)]),
    "tray": (filleted_tray, [(0, 0, 2.1), *((90 * x, 65 * y, 2.1) for x, y in signs()), (97.9, 0, 30)]),
    "tank": (lambda: Part.makeSphere(200).cut(Part.makeSphere(197)), [(0, 0, 0), (100, 100, 100), (0, 0, 180)]),
    "sheets": (lambda: Part.makeShell(block((99, 99, 99), (0, 0, 0)).Faces[:5]), [(0, 0, 0), (49, 49, -49)]),
    "nails": (bed_of_nails, [(0, 0, 4.1), (0, -100, 4.1)]),
}


def depths(survey, points):
    """How far outside the nearest obstacle each is."""
    inside = apply(inverse(survey.axes), np.array(points, float))
    return np.min([(inside @ body.planes[:, :3].T - body.planes[:, 3]).max(axis=1) for body in survey.obstacles], 0)


def points_of(shape):
    """On its faces and on its edges, and within its solids."""
    random = np.random.default_rng(0)
    points = [point for edge in shape.Edges if not edge.Degenerated for point in edge.discretize(7)]
    for face in shape.Faces[:200]:
        places = random.uniform(face.ParameterRange[::2], face.ParameterRange[1::2], (8, 2)).tolist()
        for u, v in (place for place in places if face.isPartOfDomain(*place)):
            points += [
                face.valueAt(u, v) - face.normalAt(u, v) * depth for depth in ((0, 0.7) if shape.Solids else (0,))
            ]
    return points


@pytest.mark.parametrize("name, slanted", [*((name, False) for name in MODELS), ("ribbed", True), ("tray", True)])
def test_the_material_is_covered_and_the_hollows_are_free(doc, name, slanted):
    make, hollows = MODELS[name]
    shape = make()
    whole = Part.makeCompound([shape, *(Part.Vertex(Vector(*point)) for point in hollows)])
    whole.rotate(Vector(50, 0, 0), Vector(1, 2, 3), 40 * slanted)
    shape, *hollows = whole.childShapes()
    survey = survey_of(feature(doc, shape))
    assert len(survey.obstacles) <= MOST_OBSTACLES
    assert depths(survey, points_of(shape)).max() < 1e-3
    assert depths(survey, [vertex.Point for vertex in hollows]).min() > 0


def test_a_mesh_is_covered_too(doc):
    survey = survey_of(add(doc, "Mesh::Feature", "Frame", Mesh=mesh_of(ribbed_box())))
    assert depths(survey, [(60, 0, 14), (198, 148, 200), (100, 0, 148)]).max() < 1e-3
    assert depths(survey, MODELS["ribbed"][1]).min() > 0


def test_a_long_reading_reports_its_progress(doc):
    steps = []
    survey_of(feature(doc, cubesat_chassis(227), "Chassis"), lambda *step: steps.append(step))
    assert len({done for done, _, _ in steps}) > 20
    assert (steps == sorted(steps), steps[-1][1:]) == (True, (100, "Chassis"))
