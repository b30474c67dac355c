"""One component, read from its object."""

from __future__ import annotations

from dataclasses import dataclass, replace

import FreeCAD
import numpy as np

from satlayout.model.component import Component, Fixed
from satlayout.model.errors import InputError, concerning
from satlayout.model.fields import Tensor, Vector, as_tensor, as_vector
from satlayout.model.structure import Frame

from ..rules.catalogue import rule_cautions
from ..shapes.cautions import cautions_about
from ..shapes.envelope import Envelope, fit_envelope
from ..shapes.matrices import apply, inverse, is_rigid
from ..shapes.nested_shapes import global_matrix, measuring, require_pieces
from ..shapes.weighing import Weight, weigh
from ..storage import tree
from ..storage.given_values import Given
from ..storage.remembering import until_changed
from .settings import Settings, read_settings

# Solids that differ from a uniform envelope by less than this share are one.
UNIFORM = 1e-8


@dataclass(frozen=True)
class Unit:
    obj: FreeCAD.DocumentObject
    settings: Settings
    envelope: Envelope
    pose: np.ndarray  # from the envelope's axes, at its centre, to the document's
    weight: Weight

    @property
    def mass(self) -> float | None:
        return self.weight.mass

    @property
    def mass_source(self) -> str | None:
        return self.weight.source

    @property
    def cautions(self) -> tuple[str, ...]:
        """Sentences about its figures that are assumed, or that look absurd."""
        has_cg, has_inertia = self.settings.cg_offset is not None, self.settings.inertia is not None
        return cautions_about(self.obj.Label, self.envelope, self.weight, has_cg, has_inertia) + rule_cautions(self.obj)

    def component(self, fixed: Fixed | None = None, pose: Frame | None = None) -> Component:
        settings, envelope = self.settings, self.envelope
        with concerning(f'Component "{self.obj.Label}"'):
            if self.mass is None:
                raise InputError(self.weight.why_unknown)
            uniform = Component(
                self.obj.Label,
                envelope.footprint,
                envelope.height,
                self.mass,
                fixed=fixed,
                pose=pose,
                **settings.for_model,
            )
            offset, inertia = self._distribution(uniform)
            offset, inertia = settings.cg_offset or offset, settings.inertia or inertia
            return replace(uniform, cg_offset=offset, inertia=inertia) if any(offset) or inertia else uniform

    def _distribution(self, uniform: Component) -> tuple[Vector, Tensor | None]:
        """The solids' centre of gravity and inertia in the envelope's axes. None: as the uniform envelope's."""
        solids = self.weight.solids
        if solids is None:
            return uniform.cg_offset, None
        inwards = inverse(self.envelope.frame)
        offset = apply(inwards, solids.cg).round(7) + 0.0
        inertia = inwards[:3, :3] @ solids.inertia @ inwards[:3, :3].T
        noise = UNIFORM * inertia.trace()
        is_uniform = np.abs(inertia - uniform.own_inertia).max() < noise
        inertia = np.where(np.abs(inertia + inertia.T) < noise, 0, inertia + inertia.T) / 2
        return as_vector(offset), None if is_uniform else as_tensor(inertia)


@until_changed
def read_unit(obj: FreeCAD.DocumentObject) -> Unit:
    with measuring(f'Component "{obj.Label}"'):
        if not is_rigid(tree.outer_matrix(obj)):
            raise InputError("It is inside a scaled link group or array. Move it out, or scale the part itself.")
        settings, pieces, given = read_settings(obj), require_pieces(obj), Given(obj)
        fitted = fit_envelope([(piece.form, piece.matrix) for piece in pieces], settings.up, settings.envelope)
        envelope = Envelope(given.footprint(fitted.footprint), given.length(fitted.height), fitted.frame)
        weight = weigh(pieces, settings.mass, settings.density)
        pose = global_matrix(obj) @ envelope.frame
        pose.flags.writeable = False
        return Unit(obj, settings, envelope, pose, weight)
