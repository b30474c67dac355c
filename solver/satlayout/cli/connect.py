"""satlayout connect: a problem with the cables of a connection list."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from typing import Any

from ..files.lists.questions import CONNECTION_ANSWERS
from ..files.problem_json import write_problem
from ..model.errors import InputError, concerning
from .list_options import add_list_options, typed_options
from .solving import load_problem, require_outputs
from .status import VALID


def add_parser(commands: Any) -> None:
    about = (
        "Read a list of connections, or a square matrix. Where it is ambiguous, the option that settles it is named."
    )
    parser = commands.add_parser("connect", help="add the cables of a connection list to a problem", description=about)
    parser.set_defaults(run=run)
    parser.add_argument("problem", metavar="PROBLEM")
    parser.add_argument("list", metavar="LIST")
    parser.add_argument("-o", "--output", required=True, metavar="PROBLEM")
    add_list_options(parser, CONNECTION_ANSWERS, "from=A, to=B, count=D, length=E")


def run(args: argparse.Namespace) -> int:
    from ..files.lists.account import account, row_notes
    from ..files.lists.connections.reading import cables_of, obstacles
    from ..files.lists.options import connections_between, read_with_options
    from ..files.lists.source import read_source

    require_outputs([args.output], [args.list, args.problem])
    problem, source = load_problem(args.problem), read_source(args.list, args.encoding)
    with concerning(args.list):
        kind = connections_between([part.name for part in problem.components])
        reading = read_with_options(source, kind, **typed_options(args, CONNECTION_ANSWERS))
        if found := obstacles(reading, args.skip_bad_rows):
            raise InputError("\n".join(["Nothing was written.", *found, *account(reading)]))
        new = cables_of(reading)
        pairs = {frozenset(cable.between) for cable in new}
        kept = [cable for cable in problem.cables if frozenset(cable.between) not in pairs]
        problem = replace(problem, cables=(*kept, *new))
    write_problem(problem, args.output)
    for line in row_notes(reading):
        print(line, file=sys.stderr)
    print(*account(reading), f"Wrote {args.output}: {len(new)} connections from the list, {len(kept)} kept.", sep="\n")
    return VALID
