"""Structures as users model them."""

import itertools

import Part
from FreeCAD import Vector

ALONG_X, ALONG_Y = Vector(1, 0, 0), Vector(0, 1, 0)


def block(sizes, middle):
    return Part.makeBox(*sizes, Vector(*middle) - Vector(*sizes) / 2)


def rod(radius, length, middle, along=(0, 0, 1)):
    return Part.makeCylinder(radius, length, Vector(*middle) - Vector(*along) * length / 2, Vector(*along))


def signs(count=2):
    return itertools.product((-1, 1), repeat=count)


def ribbed_box(shelf_z=150):
    """400 × 300 × 300, open at the top. Its floor has two ribs, and its shelf an opening and a notch."""
    box = block((400, 300, 300), (0, 0, 150)).cut(block((392, 292, 300), (0, 0, 154)))
    ribs = [block((392, 4, 20), (0, 0, 14)), block((4, 292, 20), (60, 0, 14))]
    shelf = block((392, 292, 4), (0, 0, shelf_z - 2))
    openings = [rod(40, 10, (0, 0, shelf_z)), block((60, 50, 10), (166, 121, shelf_z))]
    screws = [rod(2.25, 10, (120 * x, 80 * y, shelf_z)) for x, y in signs()]
    whole = box.fuse([*ribs, shelf.cut([*openings, *screws])]).cut(block((10, 120, 60), (200, 0, 80)))
    return whole.removeSplitter()


def cubesat_chassis(length=340.5):
    """Four hollowed rails with rounded edges, a ring every unit, side frames with windows, and screws."""
    rail = block((8.5, 8.5, length), (0, 0, 0))
    rail = rail.makeFillet(1, [edge for edge in rail.Edges if edge.Length > 10])
    bore = block((97, 97, length - 14), (0, 0, 0))
    stations = [-length / 2 + 9 + k * (length - 18) / 3 for k in range(4)]
    holes = [rod(1.5, 120, (45 * x, 0, z), ALONG_Y) for x in (-1, 1) for z in stations]
    solids = [rail.translated(Vector(45.75 * x, 45.75 * y, 0)).cut([bore, *holes]) for x, y in signs()]
    ring = block((97, 97, 4), (0, 0, 0)).cut([block((85, 85, 4), (0, 0, 0))])
    ring = ring.cut([rod(1.6, 9, (45.5 * x, 40 * y, 0)) for x, y in signs()])
    solids += [ring.translated(Vector(0, 0, z)) for z in stations]
    window = block((70, 9, length / 3 - 30), (0, 0, 0))
    window = window.makeFillet(5, [edge for edge in window.Edges if abs(edge.Length - 9) < 0.1])
    side = block((83, 1.5, length - 14), (0, 0, 0))
    side = side.cut([window.translated(Vector(0, 0, k * (length - 18) / 3)) for k in (-1, 0, 1)])
    for turn in range(4):
        solids.append(side.translated(Vector(0, 49.25, 0)).rotated(Vector(), Vector(0, 0, 1), 90 * turn))
    solids += [rod(1.5, 1.5, (45 * x, 49.25 * y, z), ALONG_Y) for x, y in signs() for z in stations]
    return Part.makeCompound([solid for shape in solids for solid in shape.Solids])


def tube_and_walls():
    """A hexagonal bus with a central tube, a ring, a deck with lightening holes, and slanting struts."""
    corners = [Vector(400, 0, 0), Vector(200, 346.41, 0), Vector(-200, 346.41, 0)]
    hexagon = Part.Face(Part.makePolygon([*corners, *(-corner for corner in corners), corners[0]]))
    walls = hexagon.makeOffset2D(5, 2).cut(hexagon).extrude(Vector(0, 0, 600))
    holes = [rod(35, 40, (260 * x, 110 * y, 5)) for x, y in signs()]
    deck = hexagon.extrude(Vector(0, 0, 10)).cut([rod(120, 40, (0, 0, 5)), *holes])
    tube = rod(120, 600, (0, 0, 300)).cut(rod(117, 600, (0, 0, 300)))
    ring = Part.makeTorus(130, 10, Vector(0, 0, 500))
    struts = [rod(8, 280, (260 * x, 0, 400), (0.8 * x, 0, 0.6)) for x in (-1, 1)]
    return Part.makeCompound([*walls.Solids, *deck.Solids, *tube.Solids, ring, *struts])


def y_up_and_off_centre(shape):
    return shape.rotated(Vector(), ALONG_X, -90).translated(Vector(310, 40, -175))
