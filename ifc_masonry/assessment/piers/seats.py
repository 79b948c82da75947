"""Describes the beams that rest on a pier, whatever the code."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import ABOVE, AXIAL
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes.subjects.seat import BeamEnd, Position, Seat
from ifc_masonry.geometry.shapes import cross
from ifc_masonry.messages import message
from ifc_masonry.model.building import Floats
from ifc_masonry.model.masonry import UNSTATED, Masonry
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.joints.beam_seats import BeamSeat
from ifc_masonry.structure.structure import Structure

# In kPa, on the low side, since a softer beam bears on less. Concrete is taken as cracked.
_MODULUS = {MaterialKind.STEEL: 200e6, MaterialKind.CONCRETE: 12e6}
_SOFTEST_MODULUS = 9e6
_FLATTEST_RAFTER = 0.1
_LIGHTEST_REACTION_KN = 0.5
_LONGEST_END_SEAT = 0.5  # of a beam that comes in along the wall
_OVER_A_LINTEL = 0.3  # with less masonry than this under it, a beam sits on the lintel


@dataclass(frozen=True, eq=False)
class LoadedSeat:
    seat: Seat  # with no forces yet
    reaction: Floats  # characteristic, by case
    main_stress: Floats  # in MPa, by case
    at: float  # along the wall
    level: float
    is_depth_assumed: bool
    is_along: bool


class SeatFinder:
    def __init__(
        self, structure: Structure, takedown: Takedown, context: Context, with_rotation: bool = True
    ) -> None:
        """`with_rotation` adds each beam's span and stiffness, for a code that uses them."""
        self._with_rotation = with_rotation
        self._structure, self._takedown, self._context = structure, takedown, context
        self._by_lift: dict[int, list[tuple[BeamSeat, Floats]]] = defaultdict(list)
        for beam, seats in structure.beam_seats.items():
            levels = structure.strips.bottom[structure.strips.of(beam)]
            if np.ptp(levels) > _FLATTEST_RAFTER * structure.strips.beam(beam).length:
                context.assume(message("basis.wall_plate"), None, structure.strips.beam(beam).element)
                continue
            for seat, reaction in self._concentrated(list(seats)):
                if reaction.sum() > _LIGHTEST_REACTION_KN:
                    self._by_lift[seat.support].append((seat, reaction))

    def _concentrated(self, seats: list[BeamSeat]) -> Iterator[tuple[BeamSeat, Floats]]:
        """Seats across a wall, and the last one of a beam that lies along a wall and then leaves it."""
        places = np.array([seat.at for seat in seats])
        for seat, before, after in zip(
            seats, np.diff(places, prepend=places[0]), np.diff(places, append=places[-1]), strict=True
        ):
            if not seat.is_along or max(before, after) > 1.0:
                yield seat, self._takedown.reactions[seat]

    def on(self, view: PierView, masonry: Masonry) -> Iterator[LoadedSeat]:
        settings = view.settings
        for loaded in view.once(self._bare) if view.index in self._by_lift else ():
            seat, pad = loaded.seat, settings.padstone
            if pad is view.lift.wall.settings.padstone:  # not the member's own
                pad = seat.padstone or pad
            if pad:
                sizes = {
                    "depth_m": min(pad.depth_m, seat.wall_thickness_m),
                    "length_m": max(pad.length_m, seat.width_m),
                }
                seat = replace(
                    seat, depth_m=min(seat.depth_m, pad.depth_m), padstone=pad.model_copy(update=sizes)
                )
            seat = replace(seat, masonry=masonry, mesh=settings.mesh, cracked=bool(settings.cracked))
            yield replace(loaded, seat=seat)

    def _bare(self, view: PierView) -> list[LoadedSeat]:
        """With no masonry or steel yet, and each beam's own padstone as it is stated."""
        return list(self._found(view))

    def _found(self, view: PierView) -> Iterator[LoadedSeat]:
        strips, own = self._structure.strips, self._by_lift.get(view.index, [])
        places = [float(strips.s[seat.strip] @ seat.share) for seat, _ in own]
        for (seat, reaction), s in zip(own, places, strict=True):
            if min(
                view.layout.piers, key=lambda p: max(p.start - s, s - p.end)
            ) != view.pier or self._on_a_lintel(view, s):
                continue
            rows = seat.strip - strips.starts[view.index]
            above = view.forces.at(np.inf)[rows, AXIAL, ABOVE].sum(axis=0)
            # A seat along the wall lands from above.
            above = np.maximum(above - seat.is_along * reaction.sum(axis=0), 0)
            area = float(strips.width[seat.strip] @ strips.thickness[seat.strip])
            described = self._described(view, seat, reaction, s, [place - s for place in places])
            level = min(float(strips.bottom[strips.of(seat.beam)].min()), view.lift.top)
            yield LoadedSeat(
                described,
                reaction.sum(axis=0),
                above / area / 1000,
                s,
                level,
                seat.depth_assumed,
                seat.is_along,
            )

    def sizes(self, view: PierView) -> list[tuple[float, float]]:
        """The width and depth of each beam's seat."""
        return [(each.seat.width_m, each.seat.depth_m) for each in view.once(self._bare)]

    def _on_a_lintel(self, view: PierView, s: float) -> bool:
        edges, top = view.lift.edges, view.held_between[1]
        return any(
            edges[v.first] < s < edges[v.stop] and v.head > min(top, view.lift.top) - _OVER_A_LINTEL
            for v in view.layout.voids
        )

    def _described(
        self,
        view: PierView,
        seat: BeamSeat,
        reaction: Floats,
        s: float,
        others: list[float],
    ) -> Seat:
        strips, wall = self._structure.strips, view.lift.wall
        beam, strip = strips.beam(seat.beam), int(seat.strip[np.argmax(seat.share)])
        added = wall.thickness - strips.lifts[view.index].wall.thickness  # by a trial of a thicker wall
        thickness, (start, end) = float(strips.thickness[strip]) + added, view.layout.limits
        if (
            view.pier.head is not None
            and view.lift.top - view.pier.head < wall.thickness
            and view.pier.start < s < view.pier.end
        ):
            start, end = max(start, view.pier.start), min(end, view.pier.end)
        is_lengthwise = abs(float(cross(strips.along[strip], beam.frame.along))) < 0.5
        if wall.is_column:
            wider = view.width - view.modelled.width
            start, end, added = start - wider / 2, end + wider / 2, wider if is_lengthwise else added
        depth = (seat.depth or self._seated_length(seat)) + added / 2 * (not seat.depth_assumed)
        if abs(depth - thickness / 2) < 0.001:  # drawn to the axis, which is a limit of EN 1996
            depth = thickness / 2
        if wall.is_column and is_lengthwise:
            thickness, start, end = end - start, s - thickness / 2, s + thickness / 2
        width = min(beam.width, thickness if seat.is_along else end - start)
        room = [max(side - width / 2, 0.0) for side in (s - start, end - s)]
        for apart in others:
            if abs(apart) > 0.05:  # beams from the two sides at one place do not share the masonry
                room[apart > 0] = min(room[apart > 0], max(abs(apart) - width, 0.0) / 2)
        at_an_end = min(s - start, end - s) < width / 2 + 0.02 and not wall.is_column
        sides = reaction.sum(axis=1)
        is_continuous = sides.min() > 0.25 * sides.max()
        projection = thickness - wall.thickness
        if seat.is_along:
            position, thickness, room = Position.CORNER, max(thickness, depth), [0.0, 0.0]
        elif projection > 0.05 and not wall.is_column:
            position = Position.PILASTER if depth <= projection else Position.PILASTER_AND_WALL
        elif depth >= thickness - 1e-3 and is_continuous:
            position = Position.WALL_END if at_an_end else Position.ACROSS_WALL
        else:
            position = Position.CORNER if at_an_end else Position.BEAM
        if seat.depth_assumed:
            self._context.assume(message("basis.bearing_depth"), "building.bearing_depth_m", beam.element)
        return Seat(
            masonry=UNSTATED,
            position=position,
            wall_thickness_m=thickness,
            width_m=width,
            depth_m=min(depth, thickness),
            n_kn=0.0,
            pressure="uniform" if is_continuous else "triangular",
            beam=self._beam_end(seat) if self._with_rotation and not is_continuous else None,
            room_m=(room[0], room[1]),
            pilaster_width_m=min(width, projection),
            pier_area_m2=view.section.area,
            padstone=self._context.settings(beam.element).padstone,
        )

    def _seated_length(self, seat: BeamSeat) -> float:
        seats = self._structure.beam_seats[seat.beam]
        step = float(self._structure.strips.width[self._structure.strips.starts[seat.beam]])
        near = sum(other.is_along and abs(other.at - seat.at) < _LONGEST_END_SEAT for other in seats)
        return min(near * step, _LONGEST_END_SEAT)

    def _beam_end(self, seat: BeamSeat) -> BeamEnd | None:
        strips = self._structure.strips
        beam, own = strips.beam(seat.beam), strips.of(seat.beam)
        places = np.array([other.at for other in self._structure.beam_seats[seat.beam]]) - seat.at
        spans = [np.abs(side).min() for side in (places[places < -0.5], places[places > 0.5]) if len(side)]
        if not spans:
            return None
        depth = float(np.median(strips.top[own] - strips.bottom[own]))
        area = beam.weight_kn.sum() / max(beam.material.weight_kn_m3, 1e-6) / beam.length
        # A section that fills little of its box has its material in flanges.
        radius = depth / math.sqrt(12) if area > 0.5 * beam.width * depth else 0.38 * depth
        stiffness = _MODULUS.get(beam.material.kind, _SOFTEST_MODULUS) * float(area) * radius**2
        self._context.assume(message("basis.beam_stiffness"), None, beam.element)
        return BeamEnd(float(max(spans)), stiffness) if stiffness > 0 else None
