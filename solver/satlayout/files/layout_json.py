from __future__ import annotations

from dataclasses import asdict
from functools import partial
from typing import Any

from ..model.errors import InputError
from ..model.layout import Layout, Placement, Relaxation, Run, Stage
from ..model.objectives import Objective
from ..model.progress import Progress
from ..model.relaxation import Change
from . import json_io
from .json_io import build, each, one, stated_fields
from .text import PathLike, write_text

# Written for whoever reads the file, and worked out again from the other keys when it is loaded.
DERIVED_KEYS = ("gap", "changeable_gap")
FORMAT_2_FIGURES = ("harness_length", "temperature_rise", "score")
# A run's keys stand at the top level of the file.
RUN_KEYS = json_io.keys_of(Run)

_changes = each("changes", "Change", partial(build, Change))
_placements = each("placements", "Placement", partial(build, Placement))


def read_layout(path: PathLike) -> Layout:
    return json_io.read_json(path, layout_from_dict)


def write_layout(layout: Layout, path: PathLike) -> None:
    write_text(path, json_io.dumps(layout_to_dict(layout)) + "\n")


def layout_from_dict(data: Any) -> Layout:
    version, record = json_io.split_format(data)
    if "bus" in record:
        raise InputError("This is a problem file, where a layout file is needed.")
    json_io.require_known(record, [*(key for key in json_io.keys_of(Layout) if key != "run"), *RUN_KEYS, *DERIVED_KEYS])
    run = {key: record[key] for key in RUN_KEYS if key in record}
    rest = {key: value for key, value in record.items() if key not in run and key not in DERIVED_KEYS}
    return build(
        Layout,
        {**rest, "run": run or None, "format": version},
        placements=_placements,
        run=one(
            "Run",
            partial(
                build,
                Run,
                stages=each("stages", "Stage", partial(build, Stage)),
                weights=one("weights", partial(build, Objective)),
            ),
        ),
        relaxation=one("Relaxation", partial(build, Relaxation, changes=_changes, placements=_placements)),
        alternatives=each("alternatives", "Alternative", layout_from_dict),
    )


def layout_to_dict(layout: Layout) -> dict[str, Any]:
    """Each entry of "alternatives" is a whole layout file in its own right."""
    stated = stated_fields(layout)
    record: dict[str, Any] = {"format": layout.format}
    if layout.inertia_sum is not None or layout.violations:
        record |= {"valid": layout.valid, "violations": layout.violations}
    left_out = ("placements", "run", "alternatives", *(FORMAT_2_FIGURES if layout.format == 1 else ()))
    record |= {key: value for key, value in stated.items() if key not in left_out}
    record |= {key: getattr(layout, key) for key in DERIVED_KEYS if getattr(layout, key) is not None}
    if layout.relaxation:
        record["relaxation"] = asdict(layout.relaxation)
    if layout.run:
        record |= _run_to_dict(layout.run)
    record["placements"] = [asdict(at) for at in layout.placements]
    if layout.alternatives:
        record["alternatives"] = [layout_to_dict(other) for other in layout.alternatives]
    return record


def _run_to_dict(run: Run) -> dict[str, Any]:
    record = {key: value for key, value in asdict(run).items() if value is not None}
    for stage in (stage for stage in record["stages"] if stage["score"] is None):
        del stage["score"]  # readers of format 1 do not know it
    return record | ({"weights": run.weights.weights} if run.weights else {})


def progress_to_dict(progress: Progress) -> dict[str, Any]:
    return asdict(progress)


def progress_from_dict(data: Any) -> Progress:
    return build(Progress, data, placements=lambda value: tuple(_placements(value)))
