"""Describes the beams that rest on each pier."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

import numpy as np

from ifc_masonry.analysis.forces import Forces
from ifc_masonry.assessment.piers.segments import PierInWall
from ifc_masonry.codes.subjects.seat import BeamEnd, BeamOnPier
from ifc_masonry.geometry.shapes import cross
from ifc_masonry.messages import message
from ifc_masonry.model import physics
from ifc_masonry.model.assumption import Assumption, assumed
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.forces import ABOVE, SIDES
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.structure.joints.beam_seats import each_seat
from ifc_masonry.structure.joints.joint import JointKind, Joints
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.thresholds import contact

_MODULUS_MPA = {
    MaterialKind.STEEL: physics.STEEL_MPA,
    MaterialKind.CONCRETE: physics.CONCRETE_MPA * physics.CRACKED_BEAM_SHARE,
}
_LIGHTEST_REACTION_KN = 0.5


class BeamFinder:
    def __init__(self, structure: Structure, forces: Forces) -> None:
        self._structure, self._forces, strips = structure, forces, structure.strips
        self._seats = structure.joints.of(JointKind.BEAM)
        self._by_lift: dict[int, list[tuple[Joints, Floats]]] = defaultdict(list)
        self.assumptions: list[Assumption] = []
        for beam in np.unique(self._seats.source).tolist():
            if np.ptp(strips.bottom[strips.of(beam)]) > contact.RAFTER_SLOPE * strips.beam(beam).length:
                self.assumptions.append(assumed(message("basis.wall_plate"), None, strips.beam(beam).element))
                continue
            kn = forces.at_joint(joints := self._seats.under(beam))[:, SIDES]
            for rows in _concentrated(joints):
                if (reaction := kn[rows].sum(axis=0)).sum() > _LIGHTEST_REACTION_KN:
                    self._by_lift[joints.support[rows[0]]].append((joints.where(rows), reaction))

    def on(self, view: PierInWall) -> Iterator[BeamOnPier]:
        seats = self._by_lift.get(view.index, [])
        places = [float(self._structure.strips.s[seat.strip] @ seat.share) for seat, _ in seats]
        for (seat, reaction), s in zip(seats, places, strict=True):
            nearest = min(view.layout.piers, key=lambda pier: max(pier.start - s, s - pier.end))
            if nearest == view.pier and not _on_a_lintel(view, s):
                # Beams from the two sides at one place do not share the masonry.
                others = tuple(at - s for at in places if abs(at - s) > contact.SAME_SEAT_M)
                yield self._described(view, seat, reaction, s, others)

    def _described(
        self, view: PierInWall, seat: Joints, reaction: Floats, s: float, others: tuple[float, ...]
    ) -> BeamOnPier:
        strips, lift, pier = self._structure.strips, view.lift, view.pier
        source, at, is_along = int(seat.source[0]), float(seat.at[0]), bool(seat.is_along[0])
        beam, strip = strips.beam(source), int(seat.strip[np.argmax(seat.share)])
        rows = seat.strip - strips.starts[view.index]
        under = self._forces.at_section(view.index, np.inf, lift.edges[rows], lift.edges[rows + 1])
        # A seat along the wall lands from above.
        above = np.maximum(under.axial[:, ABOVE].sum(axis=0) - is_along * reaction.sum(axis=0), 0)
        sides = reaction.sum(axis=1)
        is_continuous = bool(sides.min() > contact.CONTINUOUS_SHARE * sides.max())
        return BeamOnPier(
            global_id=beam.element.global_id,
            reaction=reaction.sum(axis=0),
            main_stress=above / float(strips.width[seat.strip] @ strips.thickness[seat.strip]) / 1000,
            at=s,
            level=min(float(strips.bottom[strips.of(source)].min()), lift.top),
            width_m=beam.width,
            depth_m=float(seat.depth[0]) or self._seated_length(source, at),
            is_depth_assumed=bool(seat.is_depth_assumed[0]),
            is_along=is_along,
            is_lengthwise=abs(float(cross(strips.along[strip], beam.frame.along))) < contact.CROSSING_SINE,
            is_continuous=is_continuous,
            wall_thickness_m=float(strips.thickness[strip]),
            limits=view.layout.limits,
            over_opening_m=lift.top - pier.head
            if pier.head is not None and pier.start < s < pier.end
            else math.inf,
            others=others,
            end=None if is_continuous else self._beam_end(source, at),
            padstone=self._structure.specifications[beam.element].settings.padstone
            or lift.wall.settings.padstone,
        )

    def _seated_length(self, source: int, at: float) -> float:
        strips, seats = self._structure.strips, self._seats.under(source)
        near = each_seat(seats.where(seats.is_along & (np.abs(seats.at - at) < contact.END_SEAT_M)))
        return min(len(near) * float(strips.width[strips.starts[source]]), contact.END_SEAT_M)

    def _beam_end(self, source: int, at: float) -> BeamEnd | None:
        strips = self._structure.strips
        beam, own, places = strips.beam(source), strips.of(source), self._seats.under(source).at - at
        spans = [
            side[far].min() for side in (-places, places) if (far := side > contact.SHORTEST_SPAN_M).any()
        ]
        if not spans:
            return None
        depth = float(np.median(strips.top[own] - strips.bottom[own]))
        area = beam.weight_kn.sum() / max(beam.material.weight_kn_m3, 1e-6) / beam.length
        # A section that fills little of its box has its material in flanges.
        is_solid = area > contact.SOLID_BEAM_SHARE * beam.width * depth
        radius = depth / math.sqrt(12) if is_solid else contact.FLANGED_RADIUS * depth
        modulus = _MODULUS_MPA.get(beam.material.kind, physics.TIMBER_MPA) * physics.KPA_PER_MPA
        stiffness = modulus * float(area) * radius**2
        return BeamEnd(float(max(spans)), stiffness) if stiffness > 0 else None


def _concentrated(joints: Joints) -> Iterator[Indices]:
    """Gives the seats across a wall, and the last one of a beam that lies along a wall and then leaves it."""
    seats = each_seat(joints)
    places = joints.at[first := [rows[0] for rows in seats]]
    gaps = np.maximum(np.diff(places, prepend=places[0]), np.diff(places, append=places[-1]))
    return compress(seats, ~joints.is_along[first] | (gaps > contact.LEAVES_WALL_M))


def _on_a_lintel(view: PierInWall, s: float) -> bool:
    edges, top = view.lift.edges, min(view.held_between[1], view.lift.top)
    return any(
        edges[v.first] < s < edges[v.stop] and v.head > top - contact.OVER_A_LINTEL_M
        for v in view.layout.voids
    )
