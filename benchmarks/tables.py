"""The timed sections, each as a Markdown table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from statistics import median

from .plot import plot_convergence
from .problems import DISC_RECORDS, PAPER
from .runs import Outcome, Runs

EFFORTS = {
    **dict.fromkeys(PAPER, (3, 10, 60)),
    "dense70": (3, 10),
    "facing": (10,),
    "box_rules": (10,),
    "scale600": (30,),
}
SIZES = (60, 200, 600, 2000)
FIGURES = ("Valid", "Median", "Best", "Worst")


def methods(runs: Runs) -> str:
    """The three methods on the paper's cases, in the default 10 s."""
    found = {
        name: {method: runs.of(name, method, 10, fewer=method != "default") for method in ("default", "rfpm", "SLSQP")}
        for name in PAPER
    }
    plot_convergence(found, runs.folder / "convergence.png")
    rows = [
        (name, method, *_figures(outcomes), _seconds(median(outcome.seconds_to(PAPER[name]) for outcome in outcomes)))
        for name, by_method in found.items()
        for method, outcomes in by_method.items()
    ]
    return markdown(("Problem", "Method", *FIGURES, "Beats the paper after"), rows)


def effort(runs: Runs) -> str:
    rows = []
    for name, efforts in EFFORTS.items():
        for seconds in efforts:
            outcomes = runs.of(name, "default", seconds, fewer=name == "scale600")
            longest = max(outcome.wall_seconds for outcome in outcomes)
            rows.append(
                (name, f"{seconds} s", *_figures(outcomes), f"{outcomes[0].lower_bound:.2f}", _seconds(longest))
            )
    return markdown(("Problem", "Effort", *FIGURES, "Lower bound", "Longest run"), rows)


def threads(runs: Runs) -> str:
    """In pairs, one run straight after the other, because a shared machine's speed drifts."""
    seeds = range(runs.count(fewer=True))
    pairs = [[runs.one("case2", method, 10, seed).moves for method in ("one thread", "two threads")] for seed in seeds]
    ratios = [two / one for one, two in pairs]
    row = [f"{median(moves):,.0f}" for moves in zip(*pairs, strict=True)]
    row += [f"{pick(ratios):.2f}" for pick in (median, min, max)]
    return markdown(("Moves on one thread", "On two", "Median ratio", "Least", "Greatest"), [row])


def size(runs: Runs) -> str:
    rows = []
    for count in SIZES:
        outcome = runs.one(f"size{count}", "default", 30, seed=0)
        per_move = f"{1e6 * outcome.search_seconds / outcome.moves:.0f} µs"
        rows.append((count, _seconds(outcome.seconds_to(math.inf)), per_move, f"{outcome.megabytes:.0f} MB"))
    return markdown(("Components", "First valid layout", "Clock time for a move", "Peak memory"), rows)


def shrink(runs: Runs) -> str:
    rows = []
    for count, record in DISC_RECORDS.items():
        outcomes = Runs(runs.folder, min(runs.seeds, 3)).of(f"discs{count}", "shrink", 30)
        radii = [outcome.radius or math.inf for outcome in outcomes if outcome.valid]
        excess = f"{median(radii) / record - 1:.2%}", f"{max(radii) / record - 1:.2%}"
        rows.append((count, record, f"{len(radii)}/{len(outcomes)}", f"{median(radii):.4f}", *excess))
    return markdown(("Discs", "Record", "Valid", "Median radius", "Median above it", "Worst above it"), rows)


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, ["---"] * len(header), *rows))


def _figures(outcomes: Sequence[Outcome]) -> list[str]:
    valid = [outcome.inertia_sum for outcome in outcomes if outcome.valid]
    return [f"{len(valid)}/{len(outcomes)}", *(f"{pick(valid):.2f}" if valid else "" for pick in (median, min, max))]


def _seconds(seconds: float) -> str:
    return "never" if seconds == math.inf else f"{seconds:.1f} s"
