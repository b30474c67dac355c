"""satlayout convert: an equipment list as a problem file."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..examples import example_path
from ..files.lists.questions import EQUIPMENT_ANSWERS
from ..files.problem_json import write_problem
from ..model.errors import InputError, concerning
from ..model.problem import Problem
from ..model.rules import Cable, Distance
from .list_options import add_list_options, typed_options
from .solving import load_problem, require_outputs
from .status import VALID

if TYPE_CHECKING:
    from ..files.lists.reading import Reading

DEFAULT_BUS = "case1"


def add_parser(commands: Any) -> None:
    about = (
        "Read a CSV, TSV, XLSX, XLS or ODS equipment list. Where it is ambiguous, the option that settles it is named."
    )
    parser = commands.add_parser("convert", help="make a problem file from an equipment list", description=about)
    parser.set_defaults(run=run)
    option = parser.add_argument
    option("list", metavar="LIST")
    option("-o", "--output", required=True, metavar="PROBLEM")
    option("--bus", metavar="PROBLEM", help="take the bus and its rules from here (default: the paper's satellite)")
    add_list_options(parser, EQUIPMENT_ANSWERS, "mass=F, name=Part")


def run(args: argparse.Namespace) -> int:
    from ..files.lists.account import account, obstacles, row_notes
    from ..files.lists.options import EQUIPMENT, read_with_options
    from ..files.lists.source import read_source

    require_outputs([args.output], [args.list, *filter(None, [args.bus])])
    host = load_problem(args.bus or str(example_path(DEFAULT_BUS)))
    source = read_source(args.list, args.encoding)
    with concerning(args.list):
        reading = read_with_options(source, EQUIPMENT, **typed_options(args, EQUIPMENT_ANSWERS))
        for row in reading.equipment:
            row.check_layers(host.bus)
        if found := obstacles(reading, args.skip_bad_rows):
            raise InputError("\n".join(["Nothing was written.", *found, *account(reading)]))
        problem, lost = _problem(Path(args.list).stem, host, reading)
    write_problem(problem, args.output)
    for line in [*row_notes(reading), *lost]:
        print(line, file=sys.stderr)
    count, mass = len(problem.components), problem.total_mass - problem.bus.mass
    bus = f"the bus of {args.bus}" if args.bus else "the paper's bus (--bus takes another)"
    print(*account(reading), f"Wrote {args.output}: {count} components of {mass:.6g} kg in all, on {bus}.", sep="\n")
    return VALID


def _problem(name: str, host: Problem, reading: Reading) -> tuple[Problem, list[str]]:
    """The list's components in the host's place, and a line for each rule that is lost with the old ones."""
    parts = tuple(part for row in reading.equipment if not row.problem for part in row.components())
    names = {part.name for part in parts}
    ties: dict[str, Sequence[Distance | Cable]] = {"distance": host.distances, "cable": host.cables}
    lost = [
        'The {} between "{}" and "{}" is left out: they are not both in the list.'.format(what, *rule.between)
        for what, rules in ties.items()
        for rule in rules
        if not names.issuperset(rule.between)
    ]
    distances = tuple(rule for rule in host.distances if names.issuperset(rule.between))
    cables = tuple(rule for rule in host.cables if names.issuperset(rule.between))
    weights = dict(host.objective.weights)
    for term, is_there in (("harness", bool(cables)), ("heat", any(part.power for part in parts))):
        if not is_there and term in weights:
            del weights[term]
            lost.append(f"The weight on {term} is left out: the list gives nothing for it to weigh.")
    title = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    problem = replace(
        host.with_weights({"inertia": 1}), name=title, components=parts, distances=distances, cables=cables
    )
    return problem.with_weights(weights or None), lost
