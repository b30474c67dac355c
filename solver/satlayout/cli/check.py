"""satlayout check"""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import Any

from ..bounds import lower_bound
from ..files.layout_json import read_layout
from ..judging import judge_afresh, places_nothing
from .solving import PROBLEM_HELP, load_problem
from .status import NOT_VALID, VALID
from .summary import verdict


def add_parser(commands: Any) -> None:
    about = "Judges the placements afresh on exact geometry, whatever the file claims."
    parser = commands.add_parser("check", help="judge a layout", description=about)
    parser.set_defaults(run=run)
    parser.add_argument("problem", metavar="PROBLEM", help=PROBLEM_HELP)
    parser.add_argument("layout", metavar="LAYOUT")


def run(args: argparse.Namespace) -> int:
    problem, claimed = load_problem(args.problem), read_layout(args.layout)
    if places_nothing(problem, claimed) and claimed.violations:
        print("\n".join(["The layout places nothing, and gives these reasons:", *claimed.violations]))
        return NOT_VALID
    layout = judge_afresh(problem, claimed)
    print("\n".join(verdict(problem, replace(layout, lower_bound=lower_bound(problem) if layout.valid else None))))
    return VALID if layout.valid else NOT_VALID
