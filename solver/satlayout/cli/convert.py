"""satlayout convert: an equipment list as a problem file."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..examples import example_path
from ..files.lists.questions import ANSWERS, OPEN_ANSWERS
from ..files.problem_json import write_problem
from ..model.errors import InputError, concerning
from ..model.problem import Problem
from .solving import load_problem, require_outputs
from .status import VALID

if TYPE_CHECKING:
    from ..files.lists.reading import Reading

DEFAULT_BUS = "case1"
HELP = {
    "length-unit": "of the sizes that state none",
    "mass-unit": "of the masses that state none",
    "mass-per": "whether a mass is that of one unit or of the row's whole quantity",
    "decimal": "the decimal mark, for numbers such as 1,250",
    "margin-as": "whether a margin of 20%% is written 20, 0.2 or 1.2",
    "duplicates": "what to do with rows of the same name",
}


def add_parser(commands: Any) -> None:
    about = "Read a CSV, TSV, XLSX or ODS equipment list. Where it is ambiguous, the option that settles it is named."
    parser = commands.add_parser("convert", help="make a problem file from an equipment list", description=about)
    parser.set_defaults(run=run)
    option = parser.add_argument
    option("list", metavar="LIST")
    option("-o", "--output", required=True, metavar="PROBLEM")
    option("--bus", metavar="PROBLEM", help="take the bus and its rules from here (default: the paper's satellite)")
    for key, values in ANSWERS.items():
        option(f"--{key}", choices=values, type=str.lower, help=HELP[key])
    option("--sheet", metavar="NAME", help="of a workbook")
    option("--encoding", metavar="NAME", help="of a text file that is not Unicode, such as cp1252")
    option("--header-row", type=int, metavar="N", help="the row of the column titles; 0 if there is none")
    about_column = "say what a column holds, by its letter or title: mass=F, name=Part, ignore=C (may be repeated)"
    option("--column", action="append", default=[], metavar="ROLE=COLUMN", help=about_column)
    option("--skip-bad-rows", action="store_true", help="leave out the rows that cannot be used, and list them")


def run(args: argparse.Namespace) -> int:
    from ..files.lists.account import account, obstacles, remarks
    from ..files.lists.options import read_with_options
    from ..files.lists.source import read_source

    require_outputs([args.output], [args.list, *filter(None, [args.bus])])
    host = load_problem(args.bus or str(example_path(DEFAULT_BUS)))
    source = read_source(args.list, args.encoding)
    with concerning(args.list):
        answers = {key: getattr(args, key.replace("-", "_")) for key in (*ANSWERS, *OPEN_ANSWERS)}
        columns = [(column, role) for role, _, column in (text.partition("=") for text in args.column)]
        reading = read_with_options(source, answers, args.header_row, columns)
        for row in reading.equipment:
            row.check_layers(host.bus)
        if found := obstacles(reading, args.skip_bad_rows):
            raise InputError("\n".join(["Nothing was written.", *found, *account(reading)]))
        problem, lost = _problem(Path(args.list).stem, host, reading)
    write_problem(problem, args.output)
    for line in [*remarks(reading), *lost]:
        print(line, file=sys.stderr)
    count, mass = len(problem.components), problem.total_mass - problem.bus.mass
    bus = f"the bus of {args.bus}" if args.bus else "the paper's bus (--bus takes another)"
    print(*account(reading), f"Wrote {args.output}: {count} components of {mass:.6g} kg in all, on {bus}.", sep="\n")
    return VALID


def _problem(name: str, host: Problem, reading: Reading) -> tuple[Problem, list[str]]:
    """The list's components in the host's place, and a line for each distance that is lost with the old ones."""
    parts = tuple(part for row in reading.equipment if not row.problem for part in row.components())
    names = {part.name for part in parts}
    kept = tuple(rule for rule in host.distances if names.issuperset(rule.between))
    lost = [
        'The distance between "{}" and "{}" is left out: they are not both in the list.'.format(*rule.between)
        for rule in host.distances
        if not names.issuperset(rule.between)
    ]
    title = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return replace(host, name=title, components=parts, distances=kept), lost
