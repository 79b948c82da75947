"""What each beam rests on."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import Flags, cross, grouped, rectangles
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.interpretation.ranks import Rank
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.joints.contacts import HOVER
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds.tolerances import LINING_M, TOUCHING_M

_LONGEST_OVERHANG = 1.5
_LONGEST_SPAN = 13.0
_LONGEST_SPAN_IN_DEPTHS = 45


@dataclass(frozen=True, eq=False)
class BeamSeat:
    beam: int  # supports
    support: int
    at: float  # along the beam
    strip: Indices
    share: Floats
    is_along: bool  # one step of a beam that lies along a wall, as a lintel or a wall plate does
    depth: float  # of the seat, along the beam
    depth_assumed: bool
    gap: float  # between the two


def find_beam_seats(strips: Strips, ranks: Indices, rule: BearingRule) -> dict[int, list[BeamSeat]]:
    """By beam, in order along it. A beam that leads to no wall or column is left out."""
    station, other = _touching(strips)
    seats = {}
    for beam, rows in grouped(strips.support[station]):
        candidates = [
            seat
            for support, own in grouped(strips.support[other[rows]])
            for seat in _seats(strips, beam, support, station[rows][own], other[rows][own], rule)
        ]
        seats[beam] = _needed(candidates, strips.beam(beam).length, ranks)
    for beam, own in seats.items():
        # A ridge purlin too slender for its span is held up by the rafters, not the reverse.
        stiff = [
            s for s in own if s.support not in seats or not _is_limp(strips, s.support, seats[s.support])
        ]
        seats[beam] = stiff or own
    firm = set(range(len(strips.lifts)))
    while more := {b for b, own in seats.items() if b not in firm and any(s.support in firm for s in own)}:
        firm |= more
    return {beam: [s for s in own if s.support in firm] for beam, own in seats.items() if beam in firm}


def _is_limp(strips: Strips, beam: int, seats: list[BeamSeat]) -> bool:
    depth = np.median(strips.top[strips.of(beam)] - strips.bottom[strips.of(beam)])
    return bool(np.diff([seat.at for seat in seats]).max(initial=0) > _LONGEST_SPAN_IN_DEPTHS * depth)


def _touching(strips: Strips) -> tuple[Indices, Indices]:
    own = np.flatnonzero(strips.is_beam)
    is_end = np.isin(own, strips.starts) | np.isin(own + 1, strips.starts)
    length = strips.width[own] + np.where(is_end, 2 * LINING_M, -0.004)
    probes = rectangles(strips.centre[own], strips.along[own], length, *_core(strips, own))
    search, other = strips.neighbours(own, probes, strips.bottom[own] - HOVER, strips.top[own])
    station = own[search]
    lower = strips.bottom[other] < strips.bottom[station] - 0.025
    # Of two beams at one level, the one that ends at the other hangs from it.
    other_ends = np.isin(other, strips.starts) | np.isin(other + 1, strips.starts)
    hangs = is_end[search] & ~other_ends & (strips.top[other] > strips.bottom[station])
    carried = other_ends & ~_is_stacked(strips, station, other)
    on_beam = (hangs | (lower & ~carried)) & ~strips.are_parallel(station, other)
    on_beam &= strips.top[other] > strips.bottom[station] - 2 * TOUCHING_M
    keep = np.where(strips.is_beam[other], on_beam, lower)
    return station[keep], other[keep]


def _is_stacked(strips: Strips, station: Indices, other: Indices) -> Flags:
    return np.asarray(strips.top[other] < (strips.bottom[station] + strips.top[station]) / 2)


def _core(strips: Strips, strip: Indices) -> tuple[Floats, Floats]:
    """Narrower than the beam, so that a wall it only brushes along is no support."""
    return 0.6 * strips.low[strip], 0.6 * strips.high[strip]


def _seats(
    strips: Strips, beam: int, support: int, station: Indices, other: Indices, rule: BearingRule
) -> Iterator[BeamSeat]:
    apart_in_plan = shapely.distance(strips.bodies[station], strips.bodies[other])
    gaps = np.maximum(strips.bottom[station] - strips.top[other], apart_in_plan)
    if strips.are_parallel(station, other).all() and len(np.unique(station)) > 1:
        for own, rows in grouped(station):
            targets = other[rows]
            apart = np.abs(strips.offsets(targets, strips.centre[station[rows]])[0])
            reach = np.maximum((strips.width[targets] + strips.width[own]) / 2 - apart, 1e-9)
            gap = float(gaps[rows].min())
            yield BeamSeat(
                beam, support, float(strips.s[own]), targets, reach / reach.sum(), True, 0.0, False, gap
            )
        return
    body = strips.beam(beam)
    targets = np.unique(other)
    ends = body.frame.at(np.array([0.0, body.length]))[0]
    axis = shapely.LineString(ends)
    reaching = shapely.LineString(body.frame.at(np.array([-0.5, body.length + 0.5]))[0])
    shared = shapely.intersection(reaching.buffer(body.width / 2, cap_style="flat"), strips.sections[targets])
    areas = shapely.area(shared) + 1e-9
    middle = np.average(strips.section_centre[targets], axis=0, weights=areas)
    at = float(np.clip((middle - ends[0]) @ body.frame.along, 0, body.length))
    modelled = shapely.intersection(
        axis.buffer(body.width / 2, cap_style="flat"), shapely.union_all(strips.sections[targets])
    )
    extent = shapely.get_coordinates(modelled) @ body.frame.along
    across = abs(float(cross(strips.along[targets[0]], body.frame.along))) > 0.5
    room = (strips.thickness if across or not strips.is_column[targets[0]] else strips.width)[targets].max()
    depth, assumed = rule.depths(np.array([np.ptp(extent) if len(extent) else 0.0]), np.array([room]))
    share = areas / areas.sum()
    yield BeamSeat(
        beam, support, at, targets, share, False, float(depth[0]), bool(assumed[0]), float(gaps.min())
    )


def _needed(candidates: list[BeamSeat], length: float, ranks: Indices) -> list[BeamSeat]:
    """The firmest supports, then lesser ones only where the beam would otherwise hang in the air."""
    chosen: list[BeamSeat] = []
    for rank in (Rank.BEARS, Rank.IF_NEEDED, Rank.LAST_RESORT):
        for hovering in (False, True):
            offered = [s for s in candidates if ranks[s.support] == rank and (s.gap > TOUCHING_M) == hovering]
            places = np.array([seat.at for seat in chosen])
            chosen += [seat for seat in offered if _is_wanted(seat.at, places, length)]
    return sorted(chosen, key=lambda seat: seat.at)


def _is_wanted(at: float, places: Floats, length: float) -> bool:
    before, after = places[places <= at], places[places > at]
    if len(before) and len(after):
        return bool(after.min() - before.max() > _LONGEST_SPAN)
    if not len(places):
        return True
    overhang = after.min() if len(after) else length - before.max()
    return bool(overhang > min(_LONGEST_OVERHANG, length / 2) and np.abs(places - at).min() > 0.3)
