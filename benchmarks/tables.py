"""The timed sections, each as a Markdown table."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from statistics import median

from .plot import plot_convergence
from .problems import DISC_RECORDS, PAPER, file_of
from .runs import Outcome, Runs

EFFORTS = {
    **dict.fromkeys(PAPER, (3, 10, 60)),
    "dense70": (10,),
    "facing": (10,),
    "box_rules": (10,),
    "scale600": (30,),
}
# Each with its effort in seconds, and its optimum where that is proved.
REAL = (
    ("microsat", 10, ""),
    ("microsat", 60, ""),
    ("cubesat3u", 10, ""),
    ("hexsat", 10, ""),
    ("observatory", 10, ""),
    ("case2_on_its_side", 10, ""),
    ("tight96", 20, ""),
    ("heat6", 10, ""),
    ("nug12", 10, "28.9"),
    ("nug20", 10, "128.5"),
    ("nug30", 10, "306.2"),
    ("row_p15", 10, "6.305"),
    ("row_h20", 10, "15.549"),
)
SIZES = {
    **dict.fromkeys(("size60", "size120", "size200", "size600"), 10),
    "size2000": 30,
    **dict.fromkeys(("walled30", "walled300", "heated30", "heated300"), 10),
}
PAIRED = {**dict.fromkeys((*PAPER, "dense70"), 10), "tight96": 20, "scale600": 30}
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
            outcomes = runs.of(name, "default", seconds, fewer=seconds != 10 or name in ("facing", "box_rules"))
            longest = max(outcome.wall_seconds for outcome in outcomes)
            rows.append(
                (name, f"{seconds} s", *_figures(outcomes), f"{outcomes[0].lower_bound:.2f}", _seconds(longest))
            )
    return markdown(("Problem", "Effort", *FIGURES, "Lower bound", "Longest run"), rows)


def real(runs: Runs) -> str:
    """Walls, stacks, full decks, harness and heat."""
    rows = []
    for name, seconds, optimum in (row for row in REAL if file_of(row[0]).exists()):
        outcomes = runs.of(name, "default", seconds, fewer=seconds == 60)
        rows.append((name, f"{seconds} s", *_figures(outcomes, "#.5g"), optimum))
    return markdown(("Problem", "Effort", *FIGURES, "Proved optimum"), rows)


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
    for name, seconds in SIZES.items():
        outcome = runs.one(name, "default", seconds, seed=0)
        first = outcome.seconds_to(math.inf) - outcome.start_up_seconds
        times = (f"{outcome.start_up_seconds:.1f} s", f"{first:.2f} s", _seconds(outcome.wall_seconds))
        per_move = f"{1e6 * outcome.search_seconds / outcome.moves:.0f} µs"
        rows.append((name, f"{seconds} s", *times, per_move, f"{outcome.megabytes:.0f} MB"))
    header = ("Problem", "Effort", "Start-up", "Then to a valid layout", "Whole run", "Clock time for a move")
    return markdown((*header, "Peak memory"), rows)


def pairs(runs: Runs) -> str:
    """This solver and an earlier commit's, each run straight after the other's."""
    rows = []
    for name, seconds in PAIRED.items():
        seeds = range(runs.count(fewer=seconds > 10))
        found = [[runs.one(name, method, seconds, seed) for method in ("earlier", "default")] for seed in seeds]
        for method, outcomes in zip((runs.earlier, "now"), zip(*found, strict=True), strict=True):
            first = median(outcome.seconds_to(math.inf) - outcome.start_up_seconds for outcome in outcomes)
            rows.append((name, method, *_figures(outcomes), "never" if first == math.inf else f"{first:.2f} s"))
    return markdown(("Problem", "Solver", *FIGURES, "From start-up to a valid layout"), rows)


def shrink(runs: Runs) -> str:
    rows = []
    for count, record in DISC_RECORDS.items():
        outcomes = runs.of(f"discs{count}", "shrink", 10, fewer=True)
        radii = [outcome.radius or math.inf for outcome in outcomes if outcome.valid]
        excess = f"{median(radii) / record - 1:.2%}", f"{max(radii) / record - 1:.2%}"
        rows.append((count, record, f"{len(radii)}/{len(outcomes)}", f"{median(radii):.4f}", *excess))
    return markdown(("Discs", "Record", "Valid", "Median radius", "Median above it", "Worst above it"), rows)


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, ["---"] * len(header), *rows))


def _figures(outcomes: Sequence[Outcome], form: str = ".2f") -> list[str]:
    valid = [outcome.score for outcome in outcomes if outcome.valid]
    return [f"{len(valid)}/{len(outcomes)}", *(f"{pick(valid):{form}}" if valid else "" for pick in (median, min, max))]


def _seconds(seconds: float) -> str:
    return "never" if seconds == math.inf else f"{seconds:.1f} s"
