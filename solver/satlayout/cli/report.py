"""satlayout report"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ..files.layout_json import read_layout
from ..files.text import write_text
from ..judging import places_nothing
from ..model.errors import InputError
from .solving import PROBLEM_HELP, load_problem, require_outputs
from .status import NOT_VALID, VALID
from .summary import warnings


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
    option("--compare", metavar="LAYOUT", help="add a comparison with this earlier layout")
    option("--compare-name", metavar="NAME", help="what to call that layout (default: its file's name)")
    option("--document", default="", metavar="NAME", help="the CAD document that the layout is from, for the heading")
    option("--picture", metavar="FILE.png", help="a picture of the satellite, for the first page")


def run(args: argparse.Namespace) -> int:
    from ..files.lists.export import write_table
    from ..report.page import Extras, render_report

    outputs = [args.output, *filter(None, [args.table])]
    require_outputs(outputs, [args.problem, args.layout, *filter(None, [args.compare, args.picture])])
    problem, claimed = load_problem(args.problem), read_layout(args.layout)
    if places_nothing(problem, claimed):
        reason = f"{args.layout} places no components, so there is nothing to report."
        raise InputError("\n".join([reason, *claimed.violations, *claimed.advice]))
    earlier = read_layout(args.compare) if args.compare else None
    earlier_name = args.compare_name or Path(args.compare or "").stem
    extras = Extras(_as_text(args.document), args.picture, earlier, _as_text(earlier_name))
    page, layout = render_report(problem, claimed, args.study, extras)
    if args.table:
        write_table(problem, layout, args.table)
    write_text(args.output, page)
    verdict = f"Wrote {' and '.join(outputs)}. The layout is {'valid' if layout.valid else 'NOT valid'}."
    print(verdict, *warnings(layout.warnings), sep="\n")
    return VALID if layout.valid else NOT_VALID


def _as_text(argument: str) -> str:
    """An argument may hold bytes that are no characters, which the page could not be written with."""
    return argument.encode(errors="replace").decode()
