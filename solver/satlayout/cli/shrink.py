"""satlayout shrink"""

from __future__ import annotations

import argparse
from typing import Any

from ..files.layout_json import write_layout
from ..files.problem_json import write_problem
from ..model.shapes import size_in_words
from ..settings import SHRINK_SECONDS, Settings
from ..shrink import run as run_shrink
from .running import supervised
from .solving import add_run_options, load_problem, process_monitor, require_outputs
from .summary import conclude


def add_parser(commands: Any) -> None:
    about = (
        "Scales the outline about the axis, and the walls with it. The structure's mass properties stay as they are."
    )
    parser = commands.add_parser("shrink", help="find the smallest outline", description=about)
    parser.set_defaults(run=run)
    add_run_options(parser, SHRINK_SECONDS)
    parser.add_argument("--problem-out", metavar="PROBLEM", required=True, help="the problem file with the new outline")


def run(args: argparse.Namespace) -> int:
    settings = Settings(args.seconds, args.iterations, args.seed, args.threads)
    with supervised(args) as (listener, stop):
        monitor = process_monitor(settings, SHRINK_SECONDS, listener, stop)
        problem = load_problem(args.problem)
        require_outputs([args.output], [args.problem, args.problem_out])
        require_outputs([args.problem_out], [])
        shrunk, layout = run_shrink(problem, settings, monitor)
        written = args.output
        if layout.valid:
            write_problem(shrunk, args.problem_out)
            written += f", and {args.problem_out} with an outline of {size_in_words(shrunk.bus.outline)}"
        write_layout(layout, args.output)
    return conclude(args, shrunk, layout, written)
