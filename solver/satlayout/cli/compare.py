"""satlayout compare"""

from __future__ import annotations

import argparse
from typing import Any

from ..files.layout_json import read_layout
from ..model.errors import listed
from ..model.problem import Problem
from ..side_by_side import Comparison, Figure, Side, compare
from .solving import PROBLEM_HELP, load_problem
from .status import NOT_VALID, VALID
from .summary import MOST_VIOLATIONS, bullets, warnings


def add_parser(commands: Any) -> None:
    about = "Judges two layouts afresh, sets their figures side by side, and lists what moved."
    parser = commands.add_parser("compare", help="compare two layouts", description=about)
    parser.set_defaults(run=run)
    parser.add_argument("problem", metavar="PROBLEM", help=PROBLEM_HELP)
    parser.add_argument("layouts", metavar="LAYOUT", nargs=2)


def run(args: argparse.Namespace) -> int:
    problem, (first, second) = load_problem(args.problem), map(read_layout, args.layouts)
    found = compare(problem, first, second)
    for which, path, side in zip(("First", "Second"), args.layouts, found.sides, strict=True):
        print(*_verdict(f"{which}, {path}", side), sep="\n")
    print(*warnings(dict.fromkeys(first.warnings + second.warnings)), "", *_table(found), "", sep="\n")
    print(*_moves(problem, found), sep="\n")
    return VALID if all(side.valid for side in found.sides) else NOT_VALID


def _verdict(title: str, side: Side) -> list[str]:
    lines = [f"{title}: {'valid' if side.valid else 'NOT valid'}.", *bullets(side.faults, MOST_VIOLATIONS)]
    if side.strangers:
        lines.append(
            f"  It also places {listed(side.strangers)}, which this problem does not. The figures leave that out."
        )
    return lines


def _table(found: Comparison) -> list[str]:
    rows = [("", "First", "Second", "Change"), *map(_row, found.figures)]
    return ["{:<26}{:>12}{:>12}{:>12}".format(*row) for row in rows]


def _row(figure: Figure) -> tuple[str, ...]:
    title = ", ".join(filter(None, [figure.title, figure.unit]))
    values = (
        f"{value:.6g}" if figure.is_amount else f"{round(value, 2) + 0:.2f}" for value in (figure.first, figure.second)
    )
    return title, *values, figure.change_in_words


def _moves(problem: Problem, found: Comparison) -> list[str]:
    if not found.moves:
        return ["Nothing moved."]
    heading = f"Moved: {len(found.moves)} of {len(problem.components)} components."
    return [heading, *(f"  {move.text}" for move in found.moves)]
