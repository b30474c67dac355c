"""SatLayout for scripts. It needs no GUI, and the commands call it too.

Lengths are mm, masses kg, densities kg/m³. A call that edits a document is one undo step. One that cannot be done
raises `satlayout.InputError`, and changes nothing.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from FreeCAD import Document, DocumentObject

from satlayout import InputError, Layout, Problem, read_layout, read_problem, write_layout, write_problem
from satlayout.files.text import PathLike

from . import runtime
from .document.components import marking, mobility
from .document.components.component_reading import read_unit
from .document.exchange import lists, problem_opening, problem_reading, step_export, step_import
from .document.exchange.reporting import start_report
from .document.layouts import applying, checking
from .document.rules import distances
from .document.rules.keep_outs import mark_keep_out, read_keep_out
from .document.shapes.picked_faces import outward_normal
from .document.storage import roles
from .document.storage.transactions import transaction
from .document.structure import presets
from .document.structure import writing as bus_writing
from .document.structure.reading import read_bus, read_frame, satellite_frame

__all__ = [
    "add_components",
    "add_distance",
    "add_keep_outs",
    "add_plate",
    "apply_design",
    "apply_layout",
    "check_layout",
    "create_bus",
    "edit_bus",
    "edit_components",
    "export_step",
    "export_table",
    "free_components",
    "import_components",
    "import_list",
    "install_solver",
    "lock",
    "mount_on_face",
    "open_problem",
    "optimize",
    "remove_components",
    "save_layout",
    "save_problem",
    "save_report",
    "shrink",
    "use_structure",
]

Objects: TypeAlias = DocumentObject | Iterable[DocumentObject]


def install_solver() -> None:
    """Fill the private folder with the solver's packages. Does nothing if it is up to date."""
    runtime.install_solver()


def open_problem(path: PathLike) -> Document:
    """A new document with the bus, and a real solid for each component."""
    return problem_opening.new_document(read_problem(path))


def create_bus(doc: Document, preset: str = "paper", *, fit: bool = False) -> DocumentObject:
    """A bus to edit: "paper", "box" or "hexagon". With `fit`, it is sized to hold the document's components."""
    chosen = presets.preset_named(preset)
    with _editing(doc, "Create bus"):
        if fit and (units := [read_unit(obj) for obj in roles.components(doc)]):
            chosen = presets.fitted(chosen, units)
        return bus_writing.create_bus(doc, chosen)


def edit_bus(doc: Document, **changes: Any) -> None:
    """Set properties of the bus, such as `radius=400` or `cg_tolerance_z=5`. None empties one."""
    with _editing(doc, "Edit bus"):
        bus = roles.require_bus(doc)
        bus_writing.edit_bus(bus, **changes)
        read_bus(bus)


def add_plate(doc: Document) -> DocumentObject:
    """Another plate, half-way up the tallest bay."""
    with _editing(doc, "Add plate"):
        bus = roles.require_bus(doc)
        before, plate = read_frame(bus), bus_writing.add_plate(bus)
        marking.rename_layers(doc, before, read_frame(bus))
        return plate


def use_structure(model: DocumentObject, *, mass: float | None = None, density: float | None = None) -> None:
    """Take the bus's mass properties from your own model of the structure, where it stands."""
    with _editing_objects(model, "Use as structure") as given:
        whole, *others = marking.parts_for("Structure", given)
        if others:
            raise InputError(f'"{model.Label}" holds several parts. Put them in one Part, and select that.')
        bus_writing.use_structure(whole, mass, density)


def add_components(objects: Objects, mass: float | None = None) -> list[DocumentObject]:
    """Mark the parts among the objects as components, and return those. `mass` is kg each."""
    with _editing_objects(objects, "Add components") as given:
        parts = marking.parts_for("Component", given)
        for obj in parts:
            marking.mark_component(obj)
        if mass is not None:
            marking.edit(parts, mass=mass)
        return parts


def import_components(
    doc: Document, paths: PathLike | Iterable[PathLike], *, on_progress: problem_reading.OnProgress = None
) -> list[DocumentObject]:
    """One component from each STEP file, with no mass yet."""
    with _editing(doc, "Import components"):
        files = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
        return step_import.import_components(doc, files, on_progress)


def remove_components(objects: Objects) -> None:
    """Make components, keep-outs or the structure model ordinary objects again."""
    with _editing_objects(objects, "Remove components") as given:
        marking.unmark(given)


def edit_components(objects: Objects, **changes: Any) -> None:
    """Set properties of components, such as `density=2700` or `layers=["L1"]`. None empties one."""
    with _editing_objects(objects, "Edit components") as given:
        marking.edit(given, **changes)


def free_components(objects: Objects) -> None:
    """Detach the objects and clear the expressions on their placements, so that they can be moved."""
    with _editing_objects(objects, "Free components") as given:
        for obj in given:
            mobility.free(obj)


def mount_on_face(component: DocumentObject, face: str) -> None:
    """Choose the flat face that goes on the plate, such as "Face6" or "Inner.Box.Face6"."""
    with _editing(component.Document, "Mounting face"):
        roles.require_component(component)
        marking.edit([component], mounting_face="Picked", mounting_normal=outward_normal(component, face))


def lock(objects: Objects, locked: bool = True) -> None:
    """Keep components where they are. One that is not on a layer is put on the nearest."""
    with _editing_objects(objects, "Lock" if locked else "Unlock") as given:
        marking.edit(given, locked=locked)
        for obj in given if locked else ():
            marking.put_on_nearest_layer(obj)


def add_keep_outs(objects: Objects) -> list[DocumentObject]:
    """Mark the parts among the objects as spaces to stay out of, and return those."""
    with _editing_objects(objects, "Add keep-outs") as given:
        parts = marking.parts_for("KeepOut", given)
        for obj in parts:
            read_keep_out(obj, satellite_frame(obj.Document))
            mark_keep_out(obj)
        return parts


def add_distance(
    first: DocumentObject, second: DocumentObject, min: float | None = None, max: float | None = None
) -> DocumentObject:
    """Bound the distance between the centres of two components' envelopes."""
    with _editing_objects([first, second], "Add distance"):
        return distances.add_distance(first, second, min, max)


def optimize(doc: Document, seconds: float = 10, seed: int = 0, *, carry_on: bool = False, **options: Any) -> Layout:
    """Solve, and move the components if the layout is valid. The options are those of `satlayout optimize`."""
    now = problem_reading.read_for_run(doc)
    if carry_on and now.start is None:
        raise InputError("There is no layout to carry on from: not every component sits on a layer. Optimize first.")
    start = now.start if carry_on else None
    layout = runtime.start_optimize(now.problem, start, **_effort(seconds, seed, options)).result()
    if layout.valid:
        applying.apply_layout(doc, layout, now.problem)
    return layout


def shrink(doc: Document, seconds: float = 30, seed: int = 0, **options: Any) -> Layout:
    """Find the smallest outline of the same shape that holds a valid layout, and apply both."""
    problem = problem_reading.read_for_run(doc).problem
    design, layout = runtime.start_shrink(problem, **_effort(seconds, seed, options)).result()
    if layout.valid:
        applying.apply_design(doc, design, layout, problem)
    return layout


def apply_layout(doc: Document, layout: Layout | PathLike, *, solved: Problem | None = None) -> None:
    """Move the components to a valid layout. Given the problem that was `solved`, refuse if the model has changed."""
    applying.apply_layout(doc, layout if isinstance(layout, Layout) else read_layout(layout), solved)


def apply_design(
    doc: Document, problem: Problem | PathLike, layout: Layout | PathLike, *, solved: Problem | None = None
) -> None:
    """Take the bus, the limits and the layout from a design of the same components, such as a trade curve's point."""
    design = problem if isinstance(problem, Problem) else read_problem(problem)
    applying.apply_design(doc, design, layout if isinstance(layout, Layout) else read_layout(layout), solved)


def check_layout(doc: Document) -> Layout:
    """The verdict on the document as it stands."""
    return checking.check_document(doc).layout


def save_problem(doc: Document, path: PathLike) -> None:
    """The document as a problem file. Components go by their labels."""
    write_problem(problem_reading.read_problem(doc), path)


def save_layout(doc: Document, path: PathLike) -> None:
    """Where the components are, with the verdict, as a layout file."""
    write_layout(check_layout(doc), path)


def save_report(doc: Document, path: PathLike, studies: Iterable[PathLike] = ()) -> None:
    """The document as it stands, as one HTML page. `studies` are the folders of studies to include."""
    start_report(doc, path, studies).result()


def import_list(doc: Document, source: PathLike | DocumentObject, **options: Any) -> list[DocumentObject]:
    """Each row of a file or a spreadsheet becomes a solid, or gives its mass and rules to the object of that label."""
    return lists.import_list(doc, source, **options)


def export_table(doc: Document, path: PathLike) -> None:
    """Where the components are, as a CSV, TSV, XLSX or ODS table."""
    lists.export_table(doc, path)


def export_step(doc: Document, path: PathLike) -> None:
    """The structure and the components, named and placed, and coloured when there is a GUI."""
    step_export.export_step(doc, path)


def _effort(seconds: float, seed: int, options: dict[str, Any]) -> dict[str, Any]:
    return {"seconds": seconds if options.get("iterations") is None else None, "seed": seed, **options}


@contextmanager
def _editing(doc: Document, name: str) -> Iterator[None]:
    with transaction(doc, name):
        problem_reading.refresh(doc)
        yield


@contextmanager
def _editing_objects(objects: Objects, name: str) -> Iterator[list[DocumentObject]]:
    given = [objects] if isinstance(objects, DocumentObject) else list(objects)
    if not given or not all(isinstance(obj, DocumentObject) for obj in given):
        raise InputError(f"{name} needs objects of a document. Select some first.")
    if len({obj.Document.Name for obj in given}) > 1:
        raise InputError(
            "The objects are in different documents. Link them into the satellite's, and select the links."
        )
    with _editing(given[0].Document, name):
        yield given
