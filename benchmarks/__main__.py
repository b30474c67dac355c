from __future__ import annotations

import argparse
from pathlib import Path

from satlayout.search import compile_kernels

from . import ROOT, front, late_change, planted, starts, tables
from .runs import Runs

SECTIONS = {
    "methods": tables.methods,
    "effort": tables.effort,
    "real": tables.real,
    "front": front.table,
    "planted": planted.table,
    "change": late_change.table,
    "threads": tables.threads,
    "size": tables.size,
    "shrink": tables.shrink,
    "starts": starts.table,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Run nothing else beside it.")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)} (default all)")
    parser.add_argument("--seeds", type=int, default=10, help="for the default method; the slower rest get a third")
    folder_help = "for the runs and the plot. Runs that it holds are not repeated"
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "benchmarks", help=folder_help)
    parser.add_argument("--against", metavar="COMMIT", help="only compare with that commit's solver, in pairs")
    args = parser.parse_args()
    if unknown := set(args.sections) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()}")
    compile_kernels()
    if args.against:
        # A folder of its own, or runs of another commit or another hour would pass for half of a pair.
        print(tables.pairs(Runs(args.folder / f"against-{args.against}", args.seeds, args.against)))
        return
    for name in args.sections or SECTIONS:
        print(f"## {name}\n\n{SECTIONS[name](Runs(args.folder, args.seeds))}\n", flush=True)


if __name__ == "__main__":
    main()
