"""satlayout report"""

from __future__ import annotations

import argparse
from typing import Any

from ..files.layout_json import read_layout
from ..files.text import write_text
from ..model.errors import InputError
from .solving import PROBLEM_HELP, load_problem, require_outputs
from .status import NOT_VALID, VALID


def add_parser(commands: Any) -> None:
    about = "Writes one self-contained HTML page. The layout is judged afresh, whatever its file claims."
    parser = commands.add_parser("report", help="write a report of a layout", description=about)
    parser.set_defaults(run=run)
    option = parser.add_argument
    option("problem", metavar="PROBLEM", help=PROBLEM_HELP)
    option("layout", metavar="LAYOUT")
    option("-o", "--output", required=True, metavar="REPORT.html")
    option("--study", action="append", default=[], metavar="FOLDER", help="add a finished study (may be repeated)")
    option("--table", metavar="FILE", help="also write the placements as a .csv, .tsv, .xlsx or .ods table")


def run(args: argparse.Namespace) -> int:
    from ..files.lists.export import write_table
    from ..report.page import render_report

    outputs = [args.output, *filter(None, [args.table])]
    require_outputs(outputs, [args.problem, args.layout])
    problem, claimed = load_problem(args.problem), read_layout(args.layout)
    if problem.components and not claimed.placements:
        reason = f"{args.layout} places no components, so there is nothing to report."
        raise InputError("\n".join([reason, *claimed.violations, *claimed.advice]))
    page, layout = render_report(problem, claimed, args.study)
    if args.table:
        write_table(problem, layout, args.table)
    write_text(args.output, page)
    print(f"Wrote {' and '.join(outputs)}. The layout is {'valid' if layout.valid else 'NOT valid'}.")
    return VALID if layout.valid else NOT_VALID
