"""The rules."""

from __future__ import annotations

from ...document.storage import roles
from .. import conditions as when
from ..command import Command, CommandGroup
from ..picking import selected_components, selected_objects
from ..translate import tr
from .section import RULES, Section


def sections() -> list[Section]:
    keep_out = Command(
        "KeepOut",
        tr("Keep-out"),
        tr("Keep every component out of the selected solids"),
        "actions.rules:add_keep_outs",
        when.something_selected,
    )
    distance = Command(
        "Distance",
        tr("Distance…"),
        tr("Set a least or greatest distance between the selected components, or between two groups of them"),
        "actions.rules:add_distance",
        _several_selected,
    )
    return [Section(RULES, [keep_out, distance, _unit_rules(), _harness_and_heat()], [])]


def _unit_rules() -> CommandGroup:
    return CommandGroup(
        "UnitRules",
        tr("Pointing and free space"),
        tr("Which way a component points, and what must stay free in front of it"),
        (
            Command(
                "Pointing",
                tr("Pointing…"),
                tr("Make the selected face, or an axis of the selected components, point in a direction"),
                "actions.face_rules:point",
                when.component_selected,
            ),
            Command(
                "AlongAxes",
                tr("Along x, y and z"),
                tr("Make three selected wheels or torque rods lie along x, y and z"),
                "actions.face_rules:point_along_axes",
                lambda doc: doc is not None and len(selected_components(doc)) == 3,
            ),
            Command(
                "FieldOfView",
                tr("Field of view…"),
                tr("Keep a cone in front of the selected face free"),
                "actions.face_rules:add_view",
                when.component_selected,
            ),
            Command(
                "ConnectorRoom",
                tr("Connector room…"),
                tr("Keep a box in front of the selected face free, for plugs and tools"),
                "actions.face_rules:add_access",
                when.component_selected,
            ),
        ),
    )


def _harness_and_heat() -> CommandGroup:
    return CommandGroup(
        "HarnessAndHeat",
        tr("Harness and heat"),
        tr("Cables, the limits of the panels, and what the layout is optimised for"),
        (
            Command(
                "Connect",
                tr("Connect…"),
                tr("Run cables from one of the selected components to each of the others"),
                "actions.rules:connect",
                _several_selected,
            ),
            Command(
                "ImportConnections",
                tr("Import connections…"),
                tr("Make cables from a list of connections, or from a square matrix"),
                "lists:import_connections",
                when.has_components,
            ),
            Command(
                "ConnectorFace",
                tr("Connector face"),
                tr("Let a component's cables end at the selected face"),
                "actions.face_rules:set_connector",
                when.component_selected,
            ),
            Command(
                "PanelLimits",
                tr("Panel limits…"),
                tr("Set the greatest mass and power of the selected plates or panels, their grid and their cooling"),
                "actions.panel_limits:edit_limits",
                _carrier_selected,
            ),
            Command(
                "Weights",
                tr("Weights…"),
                tr("Choose how much the inertia, the harness and the heat count"),
                "actions.rules:set_weights",
                when.has_bus,
            ),
        ),
    )


def _several_selected(doc: when.Active) -> bool:
    return doc is not None and len(selected_components(doc)) > 1


def _carrier_selected(doc: when.Active) -> bool:
    return doc is not None and any(roles.role_of(obj) in roles.CARRIERS for obj in selected_objects(doc))
