"""The units that are laid out."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command
from ..translate import tr
from .section import MODEL, RULES, Section


def sections() -> list[Section]:
    return [
        Section(
            MODEL,
            [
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
            ],
        ),
        Section(
            RULES,
            [
                Command(
                    "Lock",
                    tr("Lock"),
                    tr("Keep the selected components where they are"),
                    "actions.components:lock",
                    when.lockable_selected,
                    (True,),
                ),
                Command(
                    "Unlock",
                    tr("Unlock"),
                    tr("Let the selected components be moved again"),
                    "actions.components:lock",
                    when.locked_selected,
                    (False,),
                ),
            ],
            [
                Command(
                    "Hold",
                    tr("Hold in place"),
                    tr("Keep the selected components exactly as they are, at any angle and on no layer"),
                    "actions.holding:hold",
                    when.lockable_selected,
                ),
                Command(
                    "Pierce",
                    tr("Pass through…"),
                    tr("Let the selected components pass through plates or panels, which then get a hole"),
                    "actions.holding:pierce",
                    when.lockable_selected,
                ),
            ],
        ),
    ]
