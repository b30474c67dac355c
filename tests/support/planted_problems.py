"""Problems with walls, oblique panels, stacks and a random mix of every rule, each built around a valid layout."""

import math
import random
from dataclasses import replace

import numpy as np

from satlayout import Layout, Problem, check
from satlayout.model.component import Component
from satlayout.model.layout import Placement
from satlayout.model.mass import mass_properties
from satlayout.model.placed import place, place_held, placements_of
from satlayout.model.rules import Access, Cable, Distance, Fixed, HullKeepOut, KeepOut, Limits, Pointing, View
from satlayout.model.rules.cables import cable_lengths
from satlayout.model.rules.loads import loads
from satlayout.model.shapes import Circle, Polygon, Rectangle, outer_radius
from satlayout.model.structure import Bus, Cutout, Frame, Obstacle, Panel, Plate, Stack, StackLayer
from satlayout.model.verify import placement_violations


class Dice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.size = 10 ** self.uniform(1.8, 3.2)

    def sometimes(self, chance=0.2):
        return self.random() < chance

    def length(self, least, most):
        return self.size * self.uniform(least, most)

    def point(self, reach):
        return np.array([self.length(-reach, reach) for _ in range(3)])

    def direction(self):
        return np.array([self.gauss(0, 1) for _ in range(3)])

    def footprint(self, most):
        box = Rectangle(self.length(most / 4, most), self.length(most / 4, most * 0.7))
        return self.choice((box, box, Circle(self.length(most / 7, most / 2.5))))

    def blob(self):
        centre = self.point(0.8)
        return [centre + self.point(0.2) for _ in range(self.randint(4, 9))]


def planted(seed, most_parts=12, *, rules=True, power=True):
    """Without `rules` it has the structure's keys alone. Without `power` no heat equation needs solving."""
    dice = Dice(seed)
    zones = [_keep_out(dice, f"Zone {k}") for k in range(dice.choice((0, 0, 1, 2)))]
    problem = Problem("Planted", _bus(dice, rules), (), Limits(clearance=dice.choice((0, 0.02 * dice.size))), zones)
    placed, wanted = [], dice.randint(max(2, most_parts // 2), most_parts)
    for attempt in range(60 * most_parts):
        part, at = _part(dice, problem.bus, f"Part {attempt}", rules, power)
        larger = replace(problem, components=(*problem.components, part))
        item = place_held(larger)[-1] if part.pose else place(larger, at)
        if not placement_violations(larger, [item]) and not placement_violations(larger, [*placed, item]):
            problem, placed = larger, [*placed, item]
        if len(placed) == wanted:
            break
    problem = replace(problem, limits=_limits(dice, problem, placed, rules), distances=_distances(dice, placed))
    if rules:
        problem = replace(problem, bus=_with_load_limits(dice, problem, placed), cables=_cables(dice, problem, placed))
    return problem, check(problem, Layout(placements_of(placed)))


def at_the_brink(problem, layout, seed):
    """Two layouts a hair apart, the first valid and the second not, from sliding one part until a rule breaks."""
    dice = random.Random(seed)
    free = [k for k, at in enumerate(layout.placements) if _slides(problem, at)]
    index = dice.choice(free or range(len(layout.placements)))
    at, turn = layout.placements[index], dice.uniform(0, math.tau)
    way = (dice.choice((-1, 1)), 0) if problem.bus.layer(at.layer).sheet is None else (math.cos(turn), math.sin(turn))

    def slid(mm):
        moved = replace(at, x=at.x + mm * way[0], y=at.y + mm * way[1])
        return (*layout.placements[:index], moved, *layout.placements[index + 1 :])

    def holds(mm):
        return not placement_violations(problem, [*(place(problem, at) for at in slid(mm)), *place_held(problem)])

    good, bad = 0.0, outer_radius(problem.bus.outline) / 20
    while holds(bad):
        good, bad = bad, 1.5 * bad
    while bad - good > 1e-4:
        good, bad = ((good + bad) / 2, bad) if holds((good + bad) / 2) else (good, (good + bad) / 2)
    hair = 10 ** dice.uniform(-3.3, -2)
    return Layout(slid(max(good - hair, 0))), Layout(slid(bad + hair))


def _slides(problem, at):
    sheet = problem.bus.layer(at.layer).sheet
    return problem.component(at.name).is_free and not (sheet and sheet.grid)


def _bus(dice, rules):
    size, sides = dice.size, dice.randint(4, 7)
    turns = [(k + dice.uniform(-0.2, 0.2)) * math.tau / sides for k in range(sides)]
    polygon = Polygon([(1.4 * size * math.cos(turn), 1.2 * size * math.sin(turn)) for turn in turns])
    outline = dice.choice((Circle(1.2 * size), Rectangle(2 * size, dice.length(1.6, 2.2)), polygon, polygon))
    levels = dice.choice(((), (-1,), (-1, 1), (-1, 0.1, 1)))
    plates = [Plate(f"Plate {k}", z * size, 0.02 * size, **_faces(dice, Plate, rules)) for k, z in enumerate(levels)]
    walls = [] if isinstance(outline, Circle) else zip(outline.corners, np.roll(outline.corners, -1, 0), strict=True)
    panels = [_wall(dice, f"Wall {k}", *ends, rules) for k, ends in enumerate(walls) if dice.sometimes(0.6)]
    for k in range(dice.randint(1, 2)):
        shape = dice.choice((Rectangle(dice.length(0.7, 1.4), dice.length(0.7, 1.2)), Circle(dice.length(0.4, 0.7))))
        frame = dice.point(0.4), dice.direction(), dice.direction()
        panels.append(Panel(f"Shelf {k}", *frame, shape, 0.02 * size, ("front", "back")))
    stacks = []
    if dice.sometimes(0.3):
        normal = dice.choice(((0, 0, 1), dice.direction()))
        stacks.append(Stack("Stack", dice.point(0.5), normal, dice.direction(), size, Rectangle(size / 2, size / 2)))
    obstacles = [Obstacle(f"Rib {k}", dice.blob()) for k in range(dice.choice((0, 1, 3)))]
    mass = dice.choice((1, 30)) * _typical_mass(dice)
    inertia = [mass * size**2 * 1e-6 * dice.uniform(0.3, 0.5) for _ in range(3)]
    column = dice.choice((0, 0, 0, 0.1 * size))
    return Bus(outline, plates, mass, dice.point(0.05), inertia, column, panels, stacks, obstacles)


def _wall(dice, name, start, end, rules):
    along = (*(end - start), 0)
    inwards, shape = (-along[1], along[0], 0), Rectangle(math.hypot(*along), 1.96 * dice.size)
    return Panel(name, (*(start + end) / 2, 0), inwards, along, shape, 0.02 * dice.size, **_faces(dice, Panel, rules))


def _faces(dice, kind, rules):
    mount = dice.choice((kind.FACES, kind.FACES, kind.FACES[:1]))
    external = mount[1:] if kind is Panel or dice.sometimes() else ()
    holes = [
        Cutout(dice.footprint(0.4), *dice.point(0.7)[:2], dice.choice((0, 35))) for _ in range(dice.choice((0, 0, 2)))
    ]
    grid = round(dice.length(0.02, 0.1), 1) if rules and dice.sometimes(0.15) else None
    return {"mount": mount, "external": external, "cutouts": holes, "grid": grid}


def _typical_mass(dice):
    return (dice.size / 300) ** 3


def _keep_out(dice, name):
    if dice.sometimes(0.5):
        return HullKeepOut(name, dice.blob())
    x, y, z = dice.point(1)
    return KeepOut(name, dice.footprint(0.6), x, y, (z, z + dice.length(0.2, 1)), dice.choice((0, 25)))


def _part(dice, bus, name, rules, power):
    layer = dice.choice(bus.layers)
    angles = dice.choice(((0,), (30, 120), (45, 90, 200))) if dice.sometimes() else (0, 90, 180, 270)
    x, y, _ = dice.point(0.8 * outer_radius(layer.outline) / dice.size)
    if isinstance(layer, StackLayer):
        x, y = dice.uniform(0, layer.length), 0
    elif pitch := layer.sheet.grid:
        x, y = round(x / pitch) * pitch, round(y / pitch) * pitch
    at, mass = Placement(name, layer.name, x, y, dice.choice(angles)), _typical_mass(dice) * 10 ** dice.uniform(-1, 1)
    part = Component(name, dice.footprint(0.6), dice.length(0.1, 0.5), mass, angles=angles)
    given = {"hot": dice.sometimes(), "clearance": 0.05 * dice.size * dice.sometimes()}
    if layer.external or dice.sometimes():
        given["layers"] = sorted({dice.choice((layer.name, layer.carrier_name)), dice.choice(bus.layers).name})
    if dice.sometimes():
        given["cg_offset"] = dice.point(0.03)
    if dice.sometimes(0.15):
        given["thermal_radius"] = 0.3 * dice.size
    if dice.sometimes(0.1):
        given |= {"pierces": [dice.choice(bus.sheets).name], "height": dice.length(0.3, 1.3)}
    if dice.sometimes(0.04):
        given["fixed"] = Fixed(layer.name, x, y, at.angle)
    elif dice.sometimes(0.02):
        given |= {"pose": Frame(dice.point(0.9), dice.direction(), dice.direction()), "hot": False}
    part = replace(part, **given)
    rotation = part.pose.axes if part.pose else layer.rotation(at.angle)
    return replace(part, **_unit_rules(dice, part, rotation, power)) if rules else part, at


def _unit_rules(dice, part, rotation, power):
    given, reach = {}, outer_radius(part.footprint)
    if dice.sometimes():
        axis, within = dice.choice(((0, 0, 1), (1, 0, 0), (0, 1, 0))), dice.choice((0, 10, 50))
        along = rotation @ axis + dice.direction() * math.radians(within) / 8
        either_way = dice.sometimes(0.4)
        given["pointing"] = [Pointing(axis, along * (dice.choice((1, -1)) if either_way else 1), within, either_way)]
    if dice.sometimes(0.3):
        direction = np.array([0, 0, 1]) + dice.choice((0, 0.3)) * dice.direction()
        cone = dice.choice((0, 5, 20, 40)), dice.choice((0, 0.3 * reach)), dice.choice((10_000, dice.size))
        given["views"] = [View((0, 0, part.height / 2), direction, *cone, through_structure=dice.sometimes(0.5))]
    if dice.sometimes(0.3):
        side = part.footprint.rounding or part.footprint.width / 2
        depth = dice.length(0.05, 0.2)
        given["access"] = [Access((0, -side - depth / 2, 0), reach, depth, part.height * dice.choice((1, 0.5)))]
    if dice.sometimes(0.1):
        given["dry_mass"] = part.mass * dice.uniform(0.2, 0.9)
    if dice.sometimes(0.4):
        given["connector"] = dice.point(0.05)
    if dice.sometimes(0.4) and power:
        given["power"] = dice.uniform(1, 20)
    return given


def _limits(dice, problem, placed, rules):
    states = [mass_properties(problem.bus, placed, dry) for dry in (False, True)]
    low, high = np.min([at.cg for at in states], axis=0), np.max([at.cg for at in states], axis=0)
    angles, products = np.max([at.angles for at in states], axis=0), np.abs([at.products for at in states]).max(axis=0)
    hot = [sum(item.part.hot and item.layer == layer for item in placed) for layer in problem.bus.layers]
    spare = 0.01 * states[0].inertia_sum
    return replace(
        problem.limits,
        cg_target=(low + high) / 2 + dice.point(0.005),
        cg_tolerance=[
            dice.choice((None, half + 0.01 * dice.size, half + 0.05 * dice.size)) for half in (high - low) / 2
        ],
        angle_tolerance=[angle + 0.03 if dice.sometimes(0.3) else None for angle in angles],
        max_products=[product + spare if rules and dice.sometimes() else None for product in products],
        max_hot_per_layer=dice.choice((None, max(hot))),
    )


def _pairs(dice, placed, counts):
    return [dice.sample(placed, 2) for _ in range(dice.choice(counts) if len(placed) > 1 else 0)]


def _distances(dice, placed):
    rules = []
    for a, b in _pairs(dice, placed, (0, 1, 3)):
        apart = math.dist(a.centre, b.centre)
        rules.append(
            Distance(
                (a.name, b.name), *dice.choice(((0.9 * apart, None), (None, 1.1 * apart), (0.8 * apart, 1.2 * apart)))
            )
        )
    return rules


def _cables(dice, problem, placed):
    cables = [Cable((a.name, b.name), dice.randint(1, 5)) for a, b in _pairs(dice, placed, (0, 3, 8))]
    lengths = cable_lengths(replace(problem, cables=cables), placed)
    return [replace(cable, max_length=1.15 * mm) if dice.sometimes(0.3) else cable for cable, mm in lengths]


def _with_load_limits(dice, problem, placed):
    limited = {carrier.name: carrier for carrier in problem.bus.carriers}
    for load in (*loads(problem, placed, "mass"), *loads(problem, placed, "power")):
        if dice.sometimes(0.25):
            name = load.carrier.name
            limited[name] = replace(limited[name], **{f"max_{load.quantity}": load.total * dice.choice((1.01, 1.3))})
    kinds = ("plates", "panels", "stacks")
    return replace(problem.bus, **{kind: [limited[at.name] for at in getattr(problem.bus, kind)] for kind in kinds})
