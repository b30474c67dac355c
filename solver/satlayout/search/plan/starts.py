from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...model.problem import Problem
from ..kernels.plan.records import SPOT, World
from ..kernels.records import PACKING
from ..scaling import Scaling

GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
DENSITY_NOISE = 0.05  # relative; it makes each start different


def spiral(
    problem: Problem, world: World, scaling: Scaling, assignment: Sequence[str], random: np.random.Generator
) -> np.ndarray:
    """Each layer filled like a sunflower, with the densest parts innermost. Relaxing removes the overlaps."""
    parts, bus = world.parts, world.bus[0]
    numbers = {layer.name: number for number, layer in enumerate(problem.bus.layers)}
    spots = np.zeros(len(parts), SPOT)
    spots["layer"] = [numbers[name] for name in assignment]
    spots["pose"] = parts["first_pose"] + random.integers(parts["poses"])
    ground = (np.sqrt(parts["area"]) + parts["clearance"]) ** 2
    order = np.argsort(ground / parts["mass"] * random.lognormal(0, DENSITY_NOISE, len(parts)))
    column = problem.bus.column_radius / scaling.length
    for number in numbers.values():
        own = order[spots["layer"][order] == number]
        radii = np.sqrt(column**2 + (ground[own].cumsum() - ground[own] / 2) / (math.pi * PACKING))
        turns = random.uniform(0, math.tau) + GOLDEN_ANGLE * np.arange(len(own))
        spots["x"][own] = np.clip(radii * np.cos(turns), bus["low_x"], bus["high_x"])
        spots["y"][own] = np.clip(radii * np.sin(turns), bus["low_y"], bus["high_y"])
    return spots
