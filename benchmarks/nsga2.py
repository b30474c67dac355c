"""pymoo's NSGA-II on inertia and harness, with SatLayout's compiled kernels as its evaluation.

Each unit has three genes: its layer and angle, among those that its rules allow and where it fits alone, and its place
across that layer. Before a child is judged, its overlaps are pushed apart and it is balanced, and it keeps that repair.
What is still broken is its constraint. The last population is polished to exact layouts.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem as GeneticProblem
from pymoo.core.repair import Repair
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize

from satlayout import Layout, check, write_layout
from satlayout.search.chain import Climate
from satlayout.search.engines import encoded
from satlayout.search.kernels.records import XX, ZZ, X, Z
from satlayout.search.kernels.space.records import LENGTH, NOW
from satlayout.search.space.starts import on_grids
from satlayout.studies.front import unbeaten

from .problems import problem

POPULATION = 100
REPAIRING = Climate(pull=0.0, stiffness=100.0, centre_weight=100.0, seating_weight=1.0, angle_weight=100.0)
NEARLY_VALID = 1e-3  # the price of what is still broken, which polishing then mends


class Genes(Repair):
    """Repairs children, and remembers the figures that it met in doing so."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.encoding: Any = encoded(problem(name))
        self.world, self._movable = self.encoding.world, self.encoding.movable
        self.chain = self.encoding.chain(self.encoding.start((), np.random.default_rng(0)), 0)
        self._parts = self.world.parts[self._movable]
        self.figures: dict[bytes, tuple[float, float, float]] = {}

    def express(self, genes: np.ndarray) -> None:
        choice, *across = genes.reshape(3, -1)
        spots, parts = self.chain.spots, self._parts
        rank = np.minimum(choice * parts["choices"], parts["choices"] - 1).astype(int)
        spots["seat"][self._movable] = self.world.menu[parts["first_choice"] + rank]
        spots["layer"] = self.world.seats["layer"][spots["seat"]]
        for axis, share in zip("xy", across, strict=True):
            low, span = self._range(axis)
            spots[axis][self._movable] = low + share * span
        on_grids(self.world, spots)

    def _range(self, axis: str) -> tuple[np.ndarray, np.ndarray]:
        layers = self.world.layers[self.chain.spots["layer"][self._movable]]
        return layers[f"low_{axis}"], layers[f"high_{axis}"] - layers[f"low_{axis}"] + 1e-12

    def _do(self, _problem: GeneticProblem, children: np.ndarray, **_: object) -> np.ndarray:
        for genes in children:
            self.express(genes)
            self.chain.advance(self.world, REPAIRING, 0)
            for axis, shares in zip("xy", genes.reshape(3, -1)[1:], strict=True):
                low, span = self._range(axis)
                shares[:] = np.clip((self.chain.spots[axis][self._movable] - low) / span, 0, 1)
            totals = self.chain._work.totals[NOW]
            spread = totals[XX : ZZ + 1].sum() - (totals[X : Z + 1] ** 2).sum() / self.world.bus["total_mass"][0]
            self.figures[genes.tobytes()] = spread, totals[LENGTH], self.chain.energy - NEARLY_VALID
        return children


class Trade(GeneticProblem):
    def __init__(self, genes: Genes) -> None:
        super().__init__(n_var=3 * len(genes.encoding.movable), n_obj=2, n_ieq_constr=1, xl=0.0, xu=1.0)
        self._genes = genes

    def _evaluate(self, children: np.ndarray, out: dict[str, np.ndarray], *_: object, **__: object) -> None:
        figures = np.array([self._genes.figures[genes.tobytes()] for genes in children])
        self._genes.figures.clear()
        out["F"], out["G"] = figures[:, :2], figures[:, 2:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem")
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    genes = Genes(args.problem)
    # Wider mutations than the default, since a change of layer is a long step in its gene.
    algorithm = NSGA2(POPULATION, crossover=SBX(eta=15), mutation=PM(eta=5), repair=genes)
    result = minimize(Trade(genes), algorithm, ("time", args.seconds), seed=args.seed, copy_algorithm=False)
    case, layouts = genes.encoding.problem, []
    for child in result.pop.get("X"):
        genes.express(child)
        layouts.append(check(case, Layout(genes.encoding.placements(genes.chain.polished(genes.world).spots))))
    valid = [layout for layout in layouts if layout.valid]
    figures = np.array([(layout.inertia_sum, layout.harness_length) for layout in valid]).reshape(-1, 2)
    args.output.mkdir(parents=True, exist_ok=True)
    for number, row in enumerate(unbeaten(figures), 1):
        write_layout(valid[row], args.output / f"{number}.layout.json")
    print(f"{result.algorithm.evaluator.n_eval:,} evaluations; {len(valid)} of the last {len(layouts)} are valid")


if __name__ == "__main__":
    main()
