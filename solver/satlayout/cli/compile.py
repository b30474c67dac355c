"""satlayout compile"""

from __future__ import annotations

import argparse
from typing import Any

from .status import VALID


def add_parser(commands: Any) -> None:
    commands.add_parser("compile", help="compile the search now, and not in the first run").set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from ..search import compile_kernels

    compile_kernels()
    print("The search is compiled.")
    return VALID
