"""satlayout compile"""

from __future__ import annotations

import argparse
import sys
from typing import Any

from .running import add_progress_option, showing_progress
from .status import VALID


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("compile", help="compile the search now, and not in the first run")
    parser.set_defaults(run=run)
    add_progress_option(parser)


def run(args: argparse.Namespace) -> int:
    from ..search import compile_kernels
    from .compile_progress import reporting_to

    with showing_progress(args) as listener, reporting_to(listener):
        compile_kernels()
    print("The search is compiled.", file=sys.stderr if args.progress == "json" else sys.stdout)
    return VALID
