"""The solver's commands as jobs."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from satlayout import InputError, Layout, Problem, read_layout, read_problem, write_layout, write_problem
from satlayout.cli.status import BAD_INPUT, NOT_VALID, VALID
from satlayout.files.layout_json import progress_from_dict
from satlayout.model.objectives import Objective
from satlayout.model.progress import Progress

from .. import SOLVER_SOURCE
from .child.launch import CRASHED, IMPORT_FAILED
from .errors import SolverError
from .interpreter import find_interpreter
from .job import Job, Worker
from .private_folder import PACKAGES_VARIABLE, PrivateFolder, own_packages
from .process import Argument, Exit, Launch

SUPERVISED = ("--progress", "json", "--watch-stdin")
SWITCHES = ("least_change",)
HOW_TO_INSTALL = "Choose Install solver in the SatLayout menu, or call SatLayoutWorkbench.api.install_solver()."


@dataclass(frozen=True)
class Finished:
    status: int  # 0, or 1 for "no valid layout"
    output: str
    errors: str


def start_command(arguments: Sequence[Argument], supervised: bool = False, module: str = "satlayout") -> Job[Finished]:
    """Any `satlayout` command. A supervised one reports its progress and can be stopped."""
    return Job(lambda worker, scratch: _run(worker, scratch, arguments, supervised, module))


def start_optimize(problem: Problem, start: Layout | None = None, **options: object) -> Job[Layout]:
    """The options are those of `satlayout optimize`. One that is None is left out."""

    def work(worker: Worker, scratch: Path) -> Layout:
        if start is None:
            return _solve(worker, scratch, "optimize", problem, options)
        write_layout(start, scratch / "start.json")
        return _solve(worker, scratch, "optimize", problem, {**options, "start": scratch / "start.json"})

    return Job(work)


def start_shrink(problem: Problem, **options: object) -> Job[tuple[Problem, Layout]]:
    def work(worker: Worker, scratch: Path) -> tuple[Problem, Layout]:
        shrunk = scratch / "shrunk.json"
        layout = _solve(worker, scratch, "shrink", problem, {**options, "problem_out": shrunk})
        return read_problem(shrunk) if layout.valid else problem, layout

    return Job(work)


def _solve(worker: Worker, scratch: Path, command: str, problem: Problem, options: Mapping[str, object]) -> Layout:
    given, answer = scratch / "problem.json", scratch / "layout.json"
    write_problem(problem, given)
    flags = [flag for name, value in options.items() for flag in _flags(name, value)]
    _run(worker, scratch, [command, given, "-o", answer, *flags], supervised=True)
    if not answer.exists():
        raise SolverError("The solver ended without a layout. Nothing was changed. Try again.")
    return read_layout(answer)


def _flags(name: str, value: object) -> list[str]:
    flag = f"--{name.replace('_', '-')}"
    if value is None or (isinstance(value, bool) and name in SWITCHES):
        return [flag] if value else []
    if name == "weights":
        return [f"--weight={term}={weight!r}" for term, weight in Objective.of(cast(Any, value)).weights.items()]
    return [f"{flag}={value}"]


def _run(
    worker: Worker, scratch: Path, arguments: Sequence[Argument], supervised: bool, module: str = "satlayout"
) -> Finished:
    lines: list[str] = []

    def take_progress(line: str) -> None:
        if progress := progress_in(line):
            worker.progress.append(progress)

    launch = _launch(module, [*arguments, *SUPERVISED] if supervised else arguments)
    ending = worker.run(launch, scratch, take_progress if supervised else lines.append)
    if ending.status == IMPORT_FAILED:
        raise _damaged(ending)
    if ending.status == BAD_INPUT:
        raise InputError(ending.errors)
    if ending.status not in (VALID, NOT_VALID):
        raise failure(ending)
    return Finished(ending.status, "\n".join(lines), ending.errors)


def progress_in(line: str) -> Progress | None:
    with suppress(ValueError):  # a library's own chatter
        return progress_from_dict(json.loads(line))
    return None


def _launch(module: str, arguments: Sequence[Argument]) -> Launch:
    if packages := own_packages():
        return Launch(find_interpreter().executable, [SOLVER_SOURCE, packages], module, arguments)
    folder = PrivateFolder.find()
    if not folder.packages.current:
        raise SolverError(f"The solver is not installed for this version of FreeCAD and SatLayout. {HOW_TO_INSTALL}")
    return folder.launch(module, arguments)


def _damaged(ending: Exit) -> SolverError:
    if packages := own_packages():
        fix = f"{PACKAGES_VARIABLE} is set to {packages}: mend that folder, or unset it."
    else:
        PrivateFolder.find().packages.mark_stale()
        fix = HOW_TO_INSTALL
    return SolverError(f"The solver's packages do not load ({ending.last_words}). {fix}", ending.errors)


def failure(ending: Exit) -> SolverError:
    """For a process that did not end in any of the solver's own ways."""
    if ending.status == CRASHED:
        return SolverError(
            f"The solver failed ({ending.last_words}). Nothing was changed. "
            "If it happens again, reinstall the solver, and if that does not help, report it as a bug.",
            ending.errors,
        )
    cause = f"signal {-ending.status}" if ending.status < 0 else f"exit status {ending.status}"
    return SolverError(
        f"The solver was killed before it finished ({cause}), perhaps for lack of memory. "
        "Nothing was changed. Try again.",
        ending.errors,
    )
