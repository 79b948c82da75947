"""The seat of each beam on a pier, with the masonry round it that shares its load."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ifc_masonry.codes import thresholds
from ifc_masonry.codes.subjects.pier import LoadedPier
from ifc_masonry.codes.subjects.seat import BeamOnPier, Position, Seat
from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.masonry import UNSTATED
from ifc_masonry.model.reinforcement import Mesh

if TYPE_CHECKING:
    from ifc_masonry.codes.piers.subject import PierSubject


def built_seats(pier: "PierSubject") -> Iterator[tuple[BeamOnPier, Seat]]:
    """Gives each beam with its seat, which has its masonry, mesh and pad but no force yet."""
    for beam, seat in zip(pier.loaded.beams, pier.loaded.once(seats_of), strict=True):
        if pad := pier.padstone or beam.padstone:
            sizes = {
                "depth_m": min(pad.depth_m, seat.wall_thickness_m),
                "length_m": max(pad.length_m, seat.width_m),
            }
            seat = replace(
                seat, depth_m=min(seat.depth_m, pad.depth_m), padstone=pad.model_copy(update=sizes)
            )
        mesh = pier.steel if isinstance(pier.steel, Mesh) else None
        yield beam, replace(seat, masonry=pier.masonry, mesh=mesh, cracked=pier.is_cracked)


def seat_assumptions(pier: LoadedPier, uses_stiffness: bool) -> Iterator[Assumption]:
    for beam in pier.beams:
        if beam.is_depth_assumed:
            yield Assumption(message("basis.bearing_depth"), "building.bearing_depth_m", (beam.global_id,))
        if uses_stiffness and beam.end:
            yield Assumption(message("basis.beam_stiffness"), None, (beam.global_id,))


def seats_of(pier: LoadedPier) -> list[Seat]:
    return [_seat(pier, beam) for beam in pier.beams]


def _seat(pier: LoadedPier, beam: BeamOnPier) -> Seat:
    added, s = pier.thickness_m - pier.drawn_thickness_m, beam.at
    thickness, (start, end) = beam.wall_thickness_m + added, beam.limits
    if beam.over_opening_m < pier.thickness_m:
        start, end = max(start, pier.ends[0]), min(end, pier.ends[1])
    if pier.is_column:
        wider = pier.width_m - pier.drawn_width_m
        start, end, added = start - wider / 2, end + wider / 2, wider if beam.is_lengthwise else added
    depth = beam.depth_m + added / 2 * (not beam.is_depth_assumed)
    if abs(depth - thickness / 2) < thresholds.SAME_DEPTH_M:  # the axis is a limit in some codes
        depth = thickness / 2
    if pier.is_column and beam.is_lengthwise:
        thickness, start, end = end - start, s - thickness / 2, s + thickness / 2
    width = min(beam.width_m, thickness if beam.is_along else end - start)
    room = [max(side - width / 2, 0.0) for side in (s - start, end - s)]
    for apart in beam.others:
        room[apart > 0] = min(room[apart > 0], max(abs(apart) - width, 0.0) / 2)
    at_an_end = min(s - start, end - s) < width / 2 + thresholds.SLACK_M and not pier.is_column
    projection = thickness - pier.thickness_m
    if beam.is_along:
        position, thickness, room = Position.CORNER, max(thickness, depth), [0.0, 0.0]
    elif projection > thresholds.SHALLOWEST_PILASTER_M and not pier.is_column:
        position = Position.PILASTER if depth <= projection else Position.PILASTER_AND_WALL
    elif depth >= thickness - thresholds.SAME_DEPTH_M and beam.is_continuous:
        position = Position.WALL_END if at_an_end else Position.ACROSS_WALL
    else:
        position = Position.CORNER if at_an_end else Position.BEAM
    return Seat(
        masonry=UNSTATED,
        position=position,
        wall_thickness_m=thickness,
        width_m=width,
        depth_m=min(depth, thickness),
        n_kn=0.0,
        pressure="uniform" if beam.is_continuous else "triangular",
        beam=beam.end,
        room_m=(room[0], room[1]),
        pilaster_width_m=min(width, projection),
        pier_area_m2=pier.outline.area,
    )
