"""satlayout optimize"""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import Any

from ..files.layout_json import read_layout, write_layout
from ..model.errors import InputError, concerning
from ..model.objectives import TERMS, Objective
from ..optimize import run as run_pipeline
from ..rfpm.settings import PAPER_GAMMA
from ..settings import METHODS, OPTIMIZE_SECONDS, Settings
from .running import supervised
from .solving import add_run_options, load_problem, process_monitor, require_outputs
from .summary import conclude, what_moved


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("optimize", help="find a layout", description="Ctrl-C writes the best layout so far.")
    parser.set_defaults(run=run)
    add_run_options(parser, OPTIMIZE_SECONDS)
    option = parser.add_argument
    terms = ", ".join(term.name for term in TERMS)
    about_weight = f"the weight of one of {terms}; together they replace the problem's objective (may be repeated)"
    option("--weight", action="append", dest="weights", metavar="NAME=W", help=about_weight)
    option("--method", choices=METHODS, default="best", help="rfpm: only the paper's pipeline (default best)")
    option("--gamma", type=float, default=PAPER_GAMMA, metavar="G", help="RFPM's penalty (default %(default)s)")
    option("--alpha", type=float, metavar="A", help="fix RFPM's α for every cuboid")
    option("--nlp-solver", metavar="NAME", help="RFPM's solver, such as ipopt (default pounce)")
    option("--start", metavar="LAYOUT", help="carry on from this layout, and never return a worse one")
    option("--least-change", action="store_true", help="make the start valid by moving as few components as possible")
    about_reserve = "leave this share of each balance tolerance unused, such as 0.5 (default 0)"
    option("--balance-reserve", type=float, default=0.0, metavar="SHARE", help=about_reserve)
    option("--alternatives", type=int, default=1, metavar="K", help="keep the K best layouts that really differ")
    option("--confidence", type=float, metavar="P", help="hold the limits with this chance, such as 0.99")


def run(args: argparse.Namespace) -> int:
    args.weights = _weights(args.weights) if args.weights else None
    settings = Settings(**{field.name: getattr(args, field.name) for field in fields(Settings) if field.name in args})
    with supervised(args) as (listener, stop):
        monitor = process_monitor(settings, OPTIMIZE_SECONDS, listener, stop)
        problem = load_problem(args.problem).with_weights(args.weights)
        start = read_layout(args.start) if args.start else None
        require_outputs([args.output], [args.problem])
        layout = run_pipeline(problem, settings, start, monitor)
        write_layout(layout, args.output)
    mended = start is not None and args.least_change and layout.valid
    return conclude(args, problem, layout, args.output, what_moved(problem, start, layout) if start and mended else ())


def _weights(given: list[str]) -> dict[str, float]:
    weights: dict[str, float] = {}
    for text in given:
        name, _, number = (part.strip() for part in text.partition("="))
        if name in weights:
            raise InputError(f'--weight gives "{name}" twice. Keep one.')
        try:
            weights[name] = float(number)
        except ValueError:
            raise InputError(f'--weight takes a name and a number, such as harness=1.5, and not "{text}".') from None
    with concerning("--weight"):
        Objective.of(weights)
    return weights
