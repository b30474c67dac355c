"""Every command, in the order of the toolbars and the menu."""

from __future__ import annotations

from typing import NamedTuple

from . import conditions as when
from .command import Command, CommandGroup
from .translate import tr

Entry = Command | CommandGroup


class Section(NamedTuple):
    title: str
    on_toolbar: list[Entry]
    menu_only: list[Entry]

    @property
    def entries(self) -> list[Entry]:
        return self.on_toolbar + self.menu_only


def sections() -> list[Section]:
    return [_model(), _rules(), _runs(), _results()]


def _model() -> Section:
    return Section(
        "SatLayout model",
        [
            _examples(),
            _buses(),
            Command(
                "AddComponents",
                tr("Add components"),
                tr("Make the selected solids, bodies, parts or links components, to be laid out"),
                "actions.components:add_components",
                when.something_selected,
            ),
            Command(
                "ImportComponents",
                tr("Import components…"),
                tr("Bring in STEP files, one component each"),
                "actions.components:import_components",
            ),
            Command(
                "ImportList", tr("Import list…"), tr("Make components from an equipment list"), "lists:import_list"
            ),
            Command(
                "ComponentsTable",
                tr("Components table"),
                tr("See and edit the mass and rules of every component"),
                "components_table:show_components_table",
                when.has_components,
            ),
            Command(
                "MountingFace",
                tr("Mounting face"),
                tr("Put the selected face on the plate. With no face selected, choose an axis and the envelope"),
                "actions.components:set_mounting",
                when.component_selected,
            ),
        ],
        [
            Command(
                "RemoveComponents",
                tr("Remove components"),
                tr("Stop treating the selected objects as components or keep-outs. They stay in the document"),
                "actions.components:remove_components",
                when.marked_selected,
            ),
            Command(
                "FreeComponents",
                tr("Free components"),
                tr("Detach the selected components and clear the expressions on their placements"),
                "actions.components:free_components",
                when.bound_selected,
                icon="Unlock",
            ),
            Command("AddPlate", tr("Add plate"), tr("Add a plate to the bus"), "actions.bus:add_plate", when.has_bus),
            Command(
                "BusStructure",
                tr("Use as structure…"),
                tr("Take the mass properties of the bus from the selected model"),
                "actions.bus:use_structure",
                when.structure_selected,
            ),
            Command(
                "OpenProblem",
                tr("Open problem…"),
                tr("Make a new document from a problem file"),
                "actions.files:open_problem",
            ),
        ],
    )


def _examples() -> CommandGroup:
    titles = {
        "case1": tr("Paper case 1"),
        "case2": tr("Paper case 2"),
        "case3": tr("Paper case 3"),
        "box_rules": tr("Box bus with design rules"),
    }
    tooltip = tr("Open an example in a new document, ready for Optimize layout")
    commands = (
        Command(f"Example_{name}", title, tooltip, "actions.files:open_example", arguments=(name,), icon="NewExample")
        for name, title in titles.items()
    )
    return CommandGroup("NewExample", tr("New example"), tooltip, tuple(commands))


def _buses() -> CommandGroup:
    presets = (
        ("BusRound", "paper", tr("Round bus"), tr("Create the paper's satellite: four round plates and a column")),
        ("BusBox", "box", tr("Box bus"), tr("Create a bus with rectangular plates")),
        ("BusHexagon", "hexagon", tr("Hexagonal bus"), tr("Create a bus with hexagonal plates")),
    )
    commands = (
        Command(name, text, tooltip, "actions.bus:create_bus", arguments=(preset,))
        for name, preset, text, tooltip in presets
    )
    return CommandGroup("CreateBus", tr("Create bus"), tr("Create a bus, to edit in the property view"), (*commands,))


def _rules() -> Section:
    return Section(
        "SatLayout rules",
        [
            Command(
                "Lock",
                tr("Lock"),
                tr("Keep the selected components where they are"),
                "actions.rules:lock",
                when.lockable_selected,
                (True,),
            ),
            Command(
                "Unlock",
                tr("Unlock"),
                tr("Let the selected components be moved again"),
                "actions.rules:lock",
                when.locked_selected,
                (False,),
            ),
            Command(
                "KeepOut",
                tr("Keep-out"),
                tr("Keep every component out of the selected solids"),
                "actions.rules:add_keep_outs",
                when.something_selected,
            ),
            Command(
                "Distance",
                tr("Distance…"),
                tr("Set a least or greatest distance between the two selected components"),
                "actions.rules:add_distance",
                when.two_components_selected,
            ),
        ],
        [],
    )


def _runs() -> Section:
    return Section(
        "SatLayout optimize",
        [
            Command(
                "Optimize",
                tr("Optimize layout"),
                tr("Place every component on the plates: no collisions, balanced, least inertia"),
                "run.start:optimize",
                when.has_objects,
            ),
            Command(
                "CarryOn",
                tr("Carry on from here"),
                tr("Improve the layout as it stands. A valid one is never made worse"),
                "run.start:carry_on",
                when.has_satellite,
            ),
            Command(
                "Shrink",
                tr("Smallest bus"),
                tr("Find the smallest outline of this shape that still holds a valid layout"),
                "run.start:shrink",
                when.has_satellite,
            ),
            Command(
                "Study",
                tr("Study…"),
                tr("Study the tolerances, a trade curve or the paper's sensitivities"),
                "study:open_study",
                when.has_satellite,
            ),
            Command(
                "RunSettings",
                tr("Run settings…"),
                tr("Choose the method, effort, seed and confidence"),
                "run.settings_form:edit_settings",
            ),
        ],
        [
            Command(
                "InstallSolver",
                tr("Install solver…"),
                tr("Install the solver's packages, or repair them"),
                "install_dialog:install_solver",
            )
        ],
    )


def _results() -> Section:
    return Section(
        "SatLayout results",
        [
            Command(
                "CheckLayout",
                tr("Check layout"),
                tr("Judge the document as it stands against every rule"),
                "result.show:check_layout",
                when.has_satellite,
            ),
            Command(
                "Inspect",
                tr("Inspect"),
                tr("Explode the plates, show one layer, colour the components, show the centre of gravity"),
                "scene.panel:inspect",
                when.has_components,
            ),
            Command(
                "Envelopes",
                tr("Show envelopes"),
                tr("Show or hide the cuboid or cylinder that stands for each component"),
                "scene.panel:toggle_envelopes",
                when.has_components,
            ),
            Command(
                "Report",
                tr("Report…"),
                tr("Write one HTML page for a design review"),
                "actions.report:save_report",
                when.has_satellite,
            ),
            Command(
                "ExportStep",
                tr("Export STEP…"),
                tr("Write the structure and every component, named, coloured and in place"),
                "actions.files:export_step",
                when.has_satellite,
            ),
        ],
        [
            Command(
                "ExportTable",
                tr("Export table…"),
                tr("Write the layout as a table"),
                "lists:export_table",
                when.has_satellite,
            ),
            Command(
                "SaveProblem",
                tr("Save problem…"),
                tr("Write the bus, components and rules as a problem file"),
                "actions.files:save_problem",
                when.has_satellite,
            ),
            Command(
                "SaveLayout",
                tr("Save layout…"),
                tr("Write where each component is as a layout file"),
                "actions.files:save_layout",
                when.has_satellite,
            ),
        ],
    )
