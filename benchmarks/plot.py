from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from .problems import PAPER
from .runs import Outcome

COLOURS = {"default": "#0072B2", "rfpm": "#D55E00", "SLSQP": "#009E73"}


def plot_convergence(found: Mapping[str, Mapping[str, Sequence[Outcome]]], path: Path) -> None:
    """The best valid figure of every run against the clock, with a dot where it ends."""
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    for axes, (name, by_method) in zip(figure.subplots(1, len(found)), found.items(), strict=True):
        for method, outcomes in by_method.items():
            for number, outcome in enumerate(outcome for outcome in outcomes if outcome.valid):
                seconds, figures = np.array(outcome.trace).T
                best = np.minimum.accumulate(figures)
                axes.step(seconds, best, where="post", color=COLOURS[method], lw=0.8, label=None if number else method)
                axes.plot(seconds[-1], best[-1], ".", color=COLOURS[method])
        axes.axhline(PAPER[name], color="black", ls="--", lw=1, label="the paper's figure")
        axes.axhline(by_method["default"][0].lower_bound or 0, color="grey", ls=":", label="lower bound")
        axes.set(title=name, xlabel="seconds from process start", xlim=(0, None))
    figure.axes[0].set_ylabel("best valid inertia sum, kg m²")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=5, frameon=False)
    figure.savefig(path, dpi=110)
