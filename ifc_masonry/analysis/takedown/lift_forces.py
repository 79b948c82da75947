"""Characteristic forces in a lift's strips, by load case and by where the load came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ifc_masonry.actions.stated_loads import stated_loads
from ifc_masonry.analysis.takedown.descent import Descent
from ifc_masonry.analysis.takedown.network import Flow
from ifc_masonry.analysis.takedown.path import Landings
from ifc_masonry.geometry.shapes import grouped
from ifc_masonry.model.building import Floats
from ifc_masonry.model.forces import ABOVE, ACROSS, AXIAL, InternalForces
from ifc_masonry.model.load_cases import LoadCase
from ifc_masonry.structure.structure import Structure

_LEAST_MOMENT_KNM = 0.01
_MOST_LEVELS_KEPT = 24  # each of a long wall's openings may have a level of its own


@dataclass(frozen=True, eq=False)
class LiftForces:
    """Arrays are (strip, quantity, origin, case). The moments are those applied at the lift's top."""

    descent: Descent
    even: Floats
    peaked: Floats
    stated_side: int = 1  # from which the config's loads come
    _diverted: dict[int, list[Floats]] = field(default_factory=dict)
    _levels: dict[float, Floats] = field(default_factory=dict)

    def at(self, level: float) -> Floats:
        """Infinity gives the load on top of the lift."""
        if level not in self._levels:
            if len(self._levels) >= _MOST_LEVELS_KEPT:
                self.forget()
            count, passed = len(self.even), self.descent.bands_above(level)
            if passed not in self._diverted:
                loads = (part.reshape(count, -1) for part in (self.even, self.peaked))
                self._diverted[passed] = [self.descent.diverted(part, level) for part in loads]
            even, peaked = self._diverted[passed]
            forces = (even + self.descent.spread(peaked.copy(), level))[:count].reshape(self.even.shape)
            forces[:, AXIAL, ABOVE, :2] += self.descent.own_weight(level)[:count]
            self._levels[level] = forces
        return self._levels[level]

    def forget(self) -> None:
        self._levels.clear()
        self._diverted.clear()


def moment_share(level: float | Floats, bottom: float | Floats, top: float | Floats) -> Floats:
    """A storey is a pinned span: a moment put on at `top` falls to nothing at `bottom`."""
    return np.asarray(np.clip((level - bottom) / np.maximum(top - bottom, 1e-3), 0, 1))


def lift_forces(
    structure: Structure, descents: Sequence[Descent], landings: Landings, flow: Flow
) -> list[LiftForces]:
    strips, feet, restraints = structure.strips, structure.feet, structure.restraints
    arriving = dict(grouped(strips.support[landings.strip]))
    # Where no floor parts two lifts, the upper one's moment runs on into the lower.
    continuous = np.flatnonzero(~restraints.is_held[feet.lower] & strips.are_parallel(feet.upper, feet.lower))
    joints = {lift: continuous[rows] for lift, rows in grouped(strips.support[feet.lower[continuous]])}
    found: dict[int, LiftForces] = {}
    for index in sorted(range(len(descents)), key=lambda index: -strips.lifts[index].bottom):
        first = strips.starts[index]
        top = np.zeros((2, descents[index].count, 3, 3, len(flow.cases)))
        if (rows := arriving.get(index)) is not None:
            kn = flow.through[landings.source[rows]] * landings.share[rows, None]
            for quantity, lever in enumerate(
                (np.ones(len(rows)), landings.across[rows], landings.along[rows])
            ):
                place = (
                    landings.is_peaked[rows],
                    landings.strip[rows] - first,
                    quantity,
                    landings.side[rows] + 1,
                )
                np.add.at(top, place, kn * lever[:, None])  # type: ignore[arg-type]
        for above, own in grouped(strips.support[feet.upper[joints.get(index, continuous[:0])]]):
            if above in found:
                rows = joints[index][own]
                upper, lower = feet.upper[rows], feet.lower[rows]
                sense = np.sign((strips.along[upper] * strips.along[lower]).sum(axis=1))
                moments = _foot_moments(structure, found[above], above)[upper - strips.starts[above]]
                np.add.at(
                    top, (0, lower - first, ACROSS, ABOVE), moments * (sense * feet.share[rows])[:, None]
                )
        side = _add_stated(top, structure, index, flow.cases)
        found[index] = LiftForces(descents[index], top[0], top[1], side)
    return [found[index] for index in range(len(descents))]


def _add_stated(top: Floats, structure: Structure, index: int, cases: Sequence[LoadCase]) -> int:
    """A config names no side, so its loads take the one to which the rest already bends the wall."""
    strips, rule, lift = structure.strips, structure.bearing, structure.strips.lifts[index]
    if not (loads := list(stated_loads(lift))):
        return 1
    others = InternalForces(top.sum(axis=0)).about((lift.low + lift.high) / 2).across.sum()
    side, strip = -1 if others < -_LEAST_MOMENT_KNM else 1, strips.indices(index)
    depths = rule.depths(np.zeros(len(strip)), strips.thickness[strip])[0]
    usual = rule.across(strips, strip, np.full_like(strip, side), depths)[:, None]
    for load in loads:
        own, kn = top[int(load.is_peaked)], load.kn(cases)
        own[:, AXIAL, side + 1] += kn
        own[:, ACROSS, side + 1] += kn * (
            usual if load.eccentricity_m is None else side * load.eccentricity_m
        )
    return side


def _foot_moments(structure: Structure, forces: LiftForces, index: int) -> Floats:
    strips, restraints = structure.strips, structure.restraints
    own, lift = strips.of(index), strips.lifts[index]
    moments = InternalForces(forces.at(lift.bottom)).about((lift.low + lift.high) / 2).across.sum(axis=1)
    exists = strips.exists[own]
    share = np.ones(len(exists))
    top = np.minimum(strips.top[own], restraints.top[own])
    share[exists] = moment_share(lift.bottom, restraints.bottom[own][exists], top[exists])
    return np.asarray(moments * np.where(restraints.is_free[own], 1.0, share)[:, None])
