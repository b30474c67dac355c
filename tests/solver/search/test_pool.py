import numpy as np

from satlayout.model.component import Component
from satlayout.model.layout import Placement
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Bus, Plate
from satlayout.search.engines import encoded
from satlayout.search.kernels.plan.records import SPOT
from satlayout.search.plan.pool import LayerPool

BUS = Bus(Circle(500), (Plate("Deck", 0, 10, ("top", "bottom")),), 0, (0, 0, 0), ((0, 0, 0),) * 3)
TWINS = tuple(Component(name, Rectangle(40, 20), 10, 1) for name in ("Twin 1", "Twin 2"))
ENCODING = encoded(Problem("", BUS, (*TWINS, Component("Disc", Circle(10), 10, 1))))


def chain_of(*rows):
    return ENCODING.chain(ENCODING.spots([Placement(*row) for row in rows], np.zeros(3, SPOT)), 0)


def improved(chain, other):
    pool = LayerPool(ENCODING.world, np.random.default_rng(0))
    pool.learn([chain, other])
    return [(at.layer, at.x, at.angle) for at in ENCODING.placements(pool.improved(chain))]


def test_a_chain_takes_the_cheaper_packing_of_the_same_kinds_and_keeps_its_own_better_layer():
    chain = chain_of(("Twin 1", "L1", 300, 0, 0), ("Twin 2", "L2", 30, 0, 0), ("Disc", "L2", -20, 0, 0))
    other = chain_of(("Twin 1", "L2", 400, 0, 0), ("Twin 2", "L1", 5, 0, 90), ("Disc", "L2", -400, 0, 0))
    assert improved(chain, other) == [("L1", 5, 90), ("L2", 30, 0), ("L2", -20, 0)]


def test_a_packing_of_other_parts_is_not_taken():
    chain = chain_of(("Twin 1", "L1", 300, 0, 0), ("Twin 2", "L2", 200, 0, 0), ("Disc", "L2", -200, 0, 0))
    other = chain_of(("Twin 1", "L2", 0, 0, 0), ("Twin 2", "L2", 40, 0, 0), ("Disc", "L1", 0, 0, 0))
    assert improved(chain, other) == [("L1", 300, 0), ("L2", 200, 0), ("L2", -200, 0)]
