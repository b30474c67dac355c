"""satlayout study: the paper's sensitivity analysis, tolerances, trade curves and the front of several objectives."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files.layout_json import read_layout
from ..model import fields
from ..model.errors import InputError
from ..model.problem import Problem
from ..studies.sweeps import MOST_POINTS, POINTS, SETTINGS, sweep_of
from .running import add_progress_options, supervised
from .solving import PROBLEM_HELP, load_problem
from .status import NOT_VALID, VALID

if TYPE_CHECKING:
    from collections.abc import Callable

    from ..studies.runner import Runner
    from ..studies.summary import Summary

    Study = Callable[[Runner], Summary]

MOST_THREADS = 1024
MOST_STARTS = 1000


def add_parser(commands: Any) -> None:
    about = "Each study writes tables, plots and summary.json to a folder. Repeat a command to resume it."
    parser = commands.add_parser("study", help="run a study", description=about)
    parser.set_defaults(run=run)
    studies = parser.add_subparsers(dest="study", required=True, metavar="STUDY")

    option = _add_study(studies, "tolerance", "the chance that a layout stays balanced", _tolerance).add_argument
    option("layout", metavar="LAYOUT")
    option("--mass-sigma", type=float, metavar="PERCENT", help="1 σ of each mass that states none of its own")
    option("--position-tolerance", type=float, metavar="MM", help="of each component that states none of its own")
    option("--samples", type=int, metavar="N", help="satellites to draw (default 50000)")

    trade = _add_study(studies, "trade", "the best score against one swept setting", _trade)
    option = trade.add_argument
    option("--setting", choices=SETTINGS, required=True)
    option("--plate", metavar="NAME", help="the plate whose height is swept")
    option("--from", dest="first", type=float, metavar="VALUE", help="mm or rad (default: around the present value)")
    option("--to", dest="last", type=float, metavar="VALUE")
    option("--points", type=int, default=POINTS, metavar="N", help="default %(default)s")
    effort = trade.add_mutually_exclusive_group()
    effort.add_argument("--seconds", type=float, metavar="S", help="for each point")
    effort.add_argument("--iterations", type=int, metavar="N", help="for each point (default 60000)")

    pareto = _add_study(studies, "pareto", "the layouts that no other beats on every objective", _pareto)
    about_objectives = "two or three of inertia, harness and heat (default: the problem's, or all that it has)"
    pareto.add_argument("--objectives", metavar="A,B", help=about_objectives)
    effort = pareto.add_mutually_exclusive_group()
    effort.add_argument("--seconds", type=float, metavar="S", help="for the whole study (default 60)")
    effort.add_argument("--iterations", type=int, metavar="N", help="for the whole study; a seed then fixes the result")

    option = _add_paper_study(studies, "states", "RFPM on every feasible state of the allocator", _states).add_argument
    option("--gamma", type=float, metavar="G", help="default 0.05")
    option("--most-states", type=int, metavar="N", help="sample the states if there are more (default 100)")

    option = _add_paper_study(studies, "gamma", "RFPM against the fixed-α models over γ", _gamma).add_argument
    option("--gammas", type=float, nargs="+", metavar="G", help="default 0.05 0.1 0.2 0.3 0.4 0.5")
    option("--alphas", type=float, nargs="+", metavar="A", help="default 0 0.1 0.2 0.3")

    option = _add_paper_study(studies, "alpha", "the α beyond which there is no solution", _alpha).add_argument
    option("--alphas", type=float, nargs="+", metavar="A", help="default 0 to 1 in steps of 0.05")


def _add_study(studies: Any, name: str, about: str, prepare: Callable[..., Study]) -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = studies.add_parser(name, help=about, description=f"Study {about}.")
    parser.set_defaults(prepare=prepare)
    parser.add_argument("problem", metavar="PROBLEM", help=PROBLEM_HELP)
    parser.add_argument("-o", "--output", required=True, metavar="FOLDER")
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--threads", type=int, metavar="N", help="runs at once (default: one for each core)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="do the runs on this Dask cluster")
    add_progress_options(parser)
    return parser


def _add_paper_study(studies: Any, name: str, about: str, prepare: Callable[..., Study]) -> argparse.ArgumentParser:
    parser = _add_study(studies, name, about, prepare)
    parser.add_argument("--starts", type=int, metavar="N", help="starts of RFPM in each run (default 2)")
    parser.add_argument("--iterations", type=int, metavar="N", help="to make each run valid (default 4000)")
    parser.add_argument("--nlp-solver", metavar="NAME", help="default pounce")
    return parser


def run(args: argparse.Namespace) -> int:
    with supervised(args) as (on_progress, stop):
        from ..studies.executors import open_executor
        from ..studies.folder import StudyFolder
        from ..studies.runner import Runner, Unfinished

        _require_sound_options(args)
        _require_input_kept(args)
        study = args.prepare(args, load_problem(args.problem))
        try:
            with open_executor(args.threads, args.scheduler) as executor:
                summary = study(Runner(StudyFolder(args.output, args.study), executor, on_progress, stop))
        except Unfinished as reason:
            print(reason, file=sys.stderr)
            return NOT_VALID
    if args.progress != "json":
        print(*summary.findings, f"The tables and plots are in {args.output}.", sep="\n")
    return VALID


def _require_sound_options(args: argparse.Namespace) -> None:
    checks: dict[str, fields.Check[Any]] = {
        "seed": fields.whole(0, 2**63 - 1),
        "threads": fields.whole(1, MOST_THREADS),
        "starts": fields.whole(1, MOST_STARTS),
        "most_states": fields.whole(1),
        "points": fields.whole(2, MOST_POINTS),
        "iterations": fields.whole(1),
        "seconds": fields.positive,
        "mass_sigma": fields.between(0, 100, "percent"),
        "position_tolerance": fields.distance,
        "gammas": fields.several(fields.non_negative),
        "alphas": fields.several(fields.between(0, 1)),
    }
    for key, value in _given(args, *checks).items():
        checks[key](value, f"--{key.replace('_', '-')}")


def _require_input_kept(args: argparse.Namespace) -> None:
    """A point of a trade curve is a problem file, which a new curve in the same folder would replace."""
    given = Path(args.problem).resolve()
    if given.parent == Path(args.output).resolve() and given.match(f"{args.study}-*.problem.json"):
        raise InputError(f"This study would overwrite {args.problem}. Choose another folder.")


def _given(args: argparse.Namespace, *keys: str) -> dict[str, Any]:
    """The options that were given. The others keep the study's own defaults."""
    return {key: value for key in keys if (value := getattr(args, key, None)) is not None}


def _tolerance(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.tolerance import study_tolerance

    layout, options = read_layout(args.layout), _given(args, "mass_sigma", "position_tolerance", "samples", "seed")
    if not layout.placements and not all(part.pose for part in problem.components):
        raise InputError(f"{args.layout} places no components, so there is nothing to study. Optimize first.")
    return lambda runner: study_tolerance(runner, problem, layout, **options)


def _trade(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.trade import study_trade

    sweep = sweep_of(problem, args.setting, args.plate)
    values = sweep.values(args.first, args.last, args.points)
    return lambda runner: study_trade(runner, problem, sweep, values, **_given(args, "seconds", "iterations", "seed"))


def _pareto(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.executors import runs_at_once
    from ..studies.pareto import objectives_of, study_pareto

    names = None if args.objectives is None else [name.strip() for name in args.objectives.split(",")]
    terms, options = objectives_of(problem, names), _given(args, "seconds", "iterations", "seed")
    return lambda runner: study_pareto(runner, problem, terms, workers=runs_at_once(runner.executor), **options)


def _paper(study: Callable[..., Summary], args: argparse.Namespace, problem: Problem, *keys: str) -> Study:
    from ..rfpm import RfpmSettings
    from ..studies.paper.soft_run import Effort

    settings = RfpmSettings(**_given(args, "gamma", "nlp_solver"))
    effort = Effort(**_given(args, "starts", "iterations", "seed"))
    return lambda runner: study(runner, problem, settings, effort, **_given(args, *keys))


def _states(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.paper.states import study_states

    return _paper(study_states, args, problem, "most_states")


def _gamma(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.paper.gamma import study_gamma

    return _paper(study_gamma, args, problem, "gammas", "alphas")


def _alpha(args: argparse.Namespace, problem: Problem) -> Study:
    from ..studies.paper.alpha import study_alpha

    return _paper(study_alpha, args, problem, "alphas")
