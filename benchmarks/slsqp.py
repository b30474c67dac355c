"""What an engineer would write with SciPy: multi-start SLSQP, for a round bus with only balance limits.

It is given the allocator's best assignment, the true shapes, exact derivatives and every core. Each layer is packed
many times from random places, and the best packings are then balanced together.
"""

from __future__ import annotations

import argparse
import json
import os
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from satlayout import Layout, Problem, check, read_problem, write_layout
from satlayout.allocation import ranked_assignments
from satlayout.model.layout import Placement
from satlayout.model.rules import AXIS_PAIRS

METRE = 1000.0
PACKING_SHARE = 0.5  # of the time
START_SECONDS = 0.7  # of Python and SciPy
SLACK = 1e-7


@dataclass(frozen=True)
class Parts:
    """Rounded boxes at right angles, in metres. The variables are x and y of each in turn."""

    masses: np.ndarray
    halves: np.ndarray
    roundings: np.ndarray
    layers: np.ndarray
    wall: float
    column: float

    def gaps(self, variables: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """To each other, the column and the wall; and the Jacobian."""
        xy, own = variables.reshape(-1, 2), np.arange(len(self.masses))
        a, b = np.nonzero(np.triu(self.layers[:, None] == self.layers, 1))
        between, apart = _box_distance(xy[a] - xy[b], self.halves[a] + self.halves[b])
        to_axis, outwards = _box_distance(xy, self.halves)
        corners = np.abs(xy) + self.halves
        reach = np.linalg.norm(corners, axis=1)
        between -= self.roundings[a] + self.roundings[b]
        gaps = np.concatenate([between, to_axis - self.column - self.roundings, self.wall - reach - self.roundings])
        jacobian, pairs = np.zeros((len(gaps), len(own), 2)), np.arange(len(a))
        jacobian[pairs, a], jacobian[pairs, b], jacobian[len(a) + own, own] = apart, -apart, outwards
        jacobian[len(a) + len(own) + own, own] = -np.sign(xy) * corners / reach[:, None]
        return gaps, jacobian.reshape(len(gaps), -1)

    def solve(self, start: np.ndarray, deadline: float, *more: dict[str, object]) -> tuple[float, np.ndarray]:
        weights = np.repeat(self.masses / self.masses.mean(), 2)
        apart = {"type": "ineq", "fun": lambda v: self.gaps(v)[0], "jac": lambda v: self.gaps(v)[1]}

        def watch(_: np.ndarray) -> None:
            if time.monotonic() > deadline:
                raise StopIteration

        found = minimize(
            lambda v: (weights @ v**2 / 2, weights * v),
            start.ravel(),
            jac=True,
            method="SLSQP",
            constraints=[apart, *more],
            callback=watch,
            options={"maxiter": 150, "ftol": 1e-8},
        )
        return found.fun if self.gaps(found.x)[0].min() > -SLACK else np.inf, found.x.reshape(-1, 2)


def _box_distance(offsets: np.ndarray, halves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    beyond = np.abs(offsets) - halves
    outside = np.linalg.norm(np.maximum(beyond, 0), axis=1, keepdims=True)
    slopes = np.where(outside > 0, np.maximum(beyond, 0) / (outside + 1e-30), np.eye(2)[beyond.argmax(axis=1)])
    return outside[:, 0] + np.minimum(beyond.max(axis=1), 0), np.sign(offsets) * slopes


def _parts(problem: Problem, placements: list[Placement]) -> Parts:
    parts = [problem.component(at.name) for at in placements]
    halves = np.array([part.footprint.corners[0] for part in parts])
    return Parts(
        masses=np.array([part.mass for part in parts]),
        halves=np.where([[at.angle == 90] for at in placements], halves[:, ::-1], halves) / METRE,
        roundings=np.array([part.footprint.rounding for part in parts]) / METRE,
        layers=np.array([at.layer for at in placements]),
        wall=problem.bus.outline.rounding / METRE,
        column=problem.bus.column_radius / METRE,
    )


def _moved(placements: list[Placement], xy: np.ndarray) -> list[Placement]:
    return [replace(at, x=x, y=y) for at, (x, y) in zip(placements, xy * METRE, strict=True)]


def _pack(problem: Problem, seed: list[int], deadline: float) -> dict[str, tuple[float, list[Placement]]]:
    random, assignment = np.random.default_rng(seed), ranked_assignments(problem)[0]
    best: dict[str, tuple[float, list[Placement]]] = {}
    while not best or time.monotonic() < deadline:
        for layer in sorted(set(assignment)):
            names = [part.name for part, own in zip(problem.components, assignment, strict=True) if own == layer]
            placements = [Placement(name, layer, 0, 0, random.choice([0, 90])) for name in names]
            parts = _parts(problem, placements)
            cost, xy = parts.solve(random.uniform(-0.7, 0.7, (len(names), 2)) * parts.wall, deadline)
            if layer not in best or cost < best[layer][0]:
                best[layer] = cost, _moved(placements, xy)
    return best


def _balance(problem: Problem, layers: list[list[Placement]], seed: list[int], deadline: float) -> list[Layout]:
    """Mirror the layers at random, and solve them together under the balance limits."""
    found: list[Layout] = []
    random, placements = np.random.default_rng(seed), [at for layer in layers for at in layer]
    parts, limits = _parts(problem, placements), problem.limits
    masses = np.append(parts.masses, problem.bus.mass)
    heights = [problem.bus.layer(at.layer).centre(0, 0, problem.component(at.name).height)[2] for at in placements]

    def spread(variables: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        points = np.vstack([np.column_stack([variables.reshape(-1, 2) * METRE, heights]), problem.bus.cg]) / METRE
        cg = masses @ points / masses.sum()
        return cg, (points - cg).T * masses @ (points - cg)

    # The bodies' own inertia, with the sign of second moments.
    on_axis = np.zeros((len(placements), 2))
    own = -np.array(check(problem, Layout(tuple(_moved(placements, on_axis)))).inertia) - spread(on_axis)[1]

    def margins(variables: np.ndarray) -> np.ndarray:
        cg, moments = spread(variables)
        moments += own
        rows = [(slack / METRE, cg[axis] - target / METRE) for axis, (target, slack) in limits.cg_windows.items()]
        for (i, j), most in zip(AXIS_PAIRS, limits.angle_tolerance, strict=True):
            rows += [(np.tan(2 * most) * abs(moments[i, i] - moments[j, j]), 2 * moments[i, j])] if most else []
        return np.array([room + sign * value - SLACK for room, value in rows for sign in (1, -1)])

    while not found or time.monotonic() < deadline:
        signs = [
            np.repeat([random.choice([-1, 1], 2) for _ in layers], list(map(len, layers)), axis=0) for _ in range(50)
        ]
        starts = np.array([(at.x, at.y) for at in placements]) / METRE * signs
        start = max(starts, key=lambda xy: np.minimum(margins(xy), 0).sum())
        xy = parts.solve(start, deadline, {"type": "ineq", "fun": margins})[1]
        found.append(check(problem, Layout(tuple(_moved(placements, xy)))))
        if found[-1].valid:
            line = json.dumps({"best": min(at.inertia_sum or 0 for at in found if at.valid)}) + "\n"
            print(line, end="", flush=True)  # in one write, since the workers share the pipe
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem")
    parser.add_argument("-o", "--output", required=True)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    problem, now, seconds = read_problem(args.problem), time.monotonic(), args.seconds - START_SECONDS
    seeds = [[args.seed, worker] for worker in range(os.cpu_count() or 1)]
    with ProcessPoolExecutor(len(seeds)) as pool:
        packs = [job.result() for job in [pool.submit(_pack, problem, s, now + PACKING_SHARE * seconds) for s in seeds]]
        layers = [min((pack[name] for pack in packs), key=lambda found: found[0])[1] for name in packs[0]]
        jobs = [pool.submit(_balance, problem, layers, seed, now + seconds) for seed in seeds]
        found = [layout for job in jobs for layout in job.result()]
    write_layout(min(found, key=lambda layout: (not layout.valid, layout.inertia_sum)), args.output)


if __name__ == "__main__":
    main()
