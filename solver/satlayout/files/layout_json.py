from __future__ import annotations

from dataclasses import asdict
from functools import partial
from typing import Any

from ..model.errors import InputError
from ..model.layout import Layout, Placement, Run, Stage
from ..model.progress import Progress
from . import json_io
from .json_io import build, each, one, stated_fields
from .text import PathLike, write_text

# Written for whoever reads the file, and worked out again from the other keys when it is loaded.
DERIVED_KEYS = ("gap", "changeable_gap")
# A run's keys stand at the top level of the file.
RUN_KEYS = json_io.keys_of(Run)

_placements = each("placements", "Placement", partial(build, Placement))


def read_layout(path: PathLike) -> Layout:
    return json_io.read_json(path, layout_from_dict)


def write_layout(layout: Layout, path: PathLike) -> None:
    write_text(path, json_io.dumps(layout_to_dict(layout)) + "\n")


def layout_from_dict(data: Any) -> Layout:
    record = json_io.without_format(data)
    if "bus" in record:
        raise InputError("This is a problem file, where a layout file is needed.")
    json_io.require_known(record, [*(key for key in json_io.keys_of(Layout) if key != "run"), *RUN_KEYS, *DERIVED_KEYS])
    run = {key: record[key] for key in RUN_KEYS if key in record}
    rest = {key: value for key, value in record.items() if key not in run and key not in DERIVED_KEYS}
    return build(
        Layout,
        {**rest, "run": run or None},
        placements=_placements,
        run=one("Run", partial(build, Run, stages=each("stages", "Stage", partial(build, Stage)))),
        alternatives=each("alternatives", "Alternative", layout_from_dict),
    )


def layout_to_dict(layout: Layout) -> dict[str, Any]:
    """Each entry of "alternatives" is a whole layout file in its own right."""
    stated = stated_fields(layout)
    record: dict[str, Any] = {"format": json_io.FORMAT}
    if layout.inertia_sum is not None or layout.violations:
        record |= {"valid": layout.valid, "violations": layout.violations}
    record |= {key: value for key, value in stated.items() if key not in ("placements", "run", "alternatives")}
    record |= {key: getattr(layout, key) for key in DERIVED_KEYS if getattr(layout, key) is not None}
    if layout.run:
        record |= {key: value for key, value in asdict(layout.run).items() if value is not None}
    record["placements"] = [asdict(at) for at in layout.placements]
    if layout.alternatives:
        record["alternatives"] = [layout_to_dict(other) for other in layout.alternatives]
    return record


def progress_to_dict(progress: Progress) -> dict[str, Any]:
    return asdict(progress)


def progress_from_dict(data: Any) -> Progress:
    return build(Progress, data, placements=lambda value: tuple(_placements(value)))
