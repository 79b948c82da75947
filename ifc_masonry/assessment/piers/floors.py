"""Describes the floors at the top and the foot of a length of wall."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from ifc_masonry.actions.stated_loads import stated_loads
from ifc_masonry.analysis.forces import Forces
from ifc_masonry.codes.subjects.floors import Floors, Girder, WallBeyond
from ifc_masonry.geometry.shapes import dot, left_of
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.forces import SIDES
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.structure.joints.floor_ends import FloorEnds, find_floor_ends
from ifc_masonry.structure.structure import Structure

_GIRDERS = (MaterialKind.CONCRETE, MaterialKind.STEEL)


class FloorReader:
    def __init__(self, structure: Structure, forces: Forces) -> None:
        self._structure, self._forces = structure, forces
        self._on_top = lru_cache(maxsize=8)(self._loads_on_top)

    def at_top(self, strip: Indices) -> Floors:
        return self._floors(strip, self._structure.restraints.above[strip])

    def at_foot(self, strip: Indices) -> Floors | None:
        """Returns them as seen from this wall, whichever way the one below was drawn."""
        strips, feet = self._structure.strips, self._structure.feet
        rows = np.flatnonzero(np.isin(feet.upper, strip))
        rows = rows[
            strips.are_parallel(feet.upper[rows], feet.lower[rows]) & ~strips.is_beam[feet.lower[rows]]
        ]
        if not len(rows):
            return None
        rows = rows[
            strips.support[feet.lower[rows]] == np.bincount(strips.support[feet.lower[rows]]).argmax()
        ]
        below = np.unique(feet.lower[rows])
        floors = self._floors(below, below)
        if dot(strips.along[feet.upper[rows[0]]], strips.along[feet.lower[rows[0]]]) > 0:
            return floors
        return replace(
            floors,
            loads=floors.loads[:, ::-1],
            spans=floors.spans[::-1],
            depths=floors.depths[::-1],
            inertias=floors.inertias[::-1],
            girders=tuple(replace(girder, side=-girder.side) for girder in floors.girders),
        )

    @cached_property
    def _ends(self) -> FloorEnds:
        return find_floor_ends(self._structure)

    @cached_property
    def _girders(self) -> dict[int, Girder]:
        structure, strips, found = self._structure, self._structure.strips, {}
        for seat in (seat for seats in structure.beam_seats.values() for seat in seats):
            beam, strip = strips.beam(seat.beam), int(seat.strip[np.argmax(seat.share)])
            kn = self._forces.at_joint(seat).sum(axis=1)
            crossing = float(dot(left_of(strips.along[strip]), beam.frame.along)) * (
                1 if kn[1] > kn[0] else -1
            )
            is_end = kn.min() < 0.25 * kn.max() and not seat.is_along and abs(crossing) > 0.5
            if (
                is_end
                and beam.material.kind in _GIRDERS
                and not (strips.is_column[strip] or strips.is_beam[strip])
            ):
                own, wall = strips.of(seat.beam), strips.lifts[seat.support].wall
                levels = float(strips.bottom[own].min()), float(strips.top[own].max())
                anchor = wall.settings.anchor or structure.specifications[beam.element].settings.anchor
                found[strip] = Girder(
                    int(np.sign(crossing)),
                    seat.depth,
                    *levels,
                    float(kn.sum()),
                    anchor,
                    not seat.depth_assumed,
                )
        return found

    def _loads_on_top(self, index: int) -> tuple[Floats, Floats]:
        lift = self._structure.strips.lifts[index]
        loads = self._forces.at_section(index, np.inf, lift.edges[:-1], lift.edges[1:]).axial.copy()
        moments = np.zeros_like(loads)
        for load in stated_loads(lift):
            if load.eccentricity_m is not None:
                kn, origin = load.kn(self._forces.cases), self._forces.stated_side(index) + 1
                loads[:, origin] -= kn
                moments[:, origin] += kn * load.eccentricity_m
        return loads[:, list(SIDES)], moments

    def _floors(self, strip: Indices, beyond: Indices) -> Floors:
        strips, ends = self._structure.strips, self._ends
        index, longest = int(strips.support[strip[0]]), strip[ends.span[strip].argmax(axis=0)]
        spans, depths, inertias = (
            values[longest, (0, 1)] for values in (ends.span, ends.depth, ends.inertia)
        )
        return Floors(
            strips.lifts[index].edges,
            *self._on_top(index),
            float(strips.s[strip].min() + strips.s[strip].max()) / 2,
            spans,
            depths,
            inertias,
            self._wall_beyond(beyond),
            tuple(self._girders[each] for each in strip.tolist() if each in self._girders),
        )

    def _wall_beyond(self, strip: Indices) -> WallBeyond | None:
        """It is as wide as this one where both exist. A parapet, or an unknown wall, resists nothing."""
        strips, restraints = self._structure.strips, self._structure.restraints
        there = strip[strip >= 0]
        if not len(there := there[~restraints.is_free[there]]):
            return None
        first = int(there[len(there) // 2])
        material = strips.material(int(strips.support[first]))
        if material.masonry is None and material.kind is not MaterialKind.CONCRETE:
            return None
        height = float(restraints.top[first] - restraints.bottom[first])
        return WallBeyond(material.masonry, float(strips.thickness[first]), height, len(there) / len(strip))
