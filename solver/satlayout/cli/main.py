from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from ..model.errors import InputError
from ..version import VERSION
from . import check, compare, compile, connect, convert, optimize, report, shrink, study
from .output import forgiving_output
from .status import BAD_INPUT, NOT_VALID

SUBCOMMANDS = (optimize, check, compare, shrink, convert, connect, report, study, compile)


def main(arguments: Sequence[str] | None = None) -> int:
    with forgiving_output():
        return _run(_parser().parse_args(arguments))


def _run(args: argparse.Namespace) -> int:
    try:
        return int(args.run(args))
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return NOT_VALID


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="satlayout",
        description="Lay out a satellite's equipment: no collisions, balanced, least inertia.",
        epilog="Exit status: 0 valid, 1 no valid layout, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"satlayout {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in SUBCOMMANDS:
        module.add_parser(commands)
    return parser
