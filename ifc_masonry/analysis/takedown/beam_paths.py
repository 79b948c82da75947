"""Adds beams to the load path, each as simple spans between its seats."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifc_masonry.analysis.takedown.floor_paths import FloorPaths
from ifc_masonry.analysis.takedown.network import Origin
from ifc_masonry.analysis.takedown.path import LoadPath
from ifc_masonry.geometry.shapes import dot, grouped, left_of
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.load_cases import SELF_WEIGHT
from ifc_masonry.structure.joints.beam_seats import BeamSeat

_FIXED_TO_A_DECK = 1.2  # a rail or a purlin with no seat hangs on a deck this near


def add_beams(path: LoadPath, floors: FloorPaths) -> dict[BeamSeat, Indices]:
    """Returns the nodes that each seat's reaction passes through."""
    structure = path.structure
    strips = structure.strips
    overlaps = structure.overlaps
    lost = np.bincount(overlaps.strip, overlaps.share * (overlaps.top - overlaps.bottom), len(strips))
    kept = np.clip(1 - lost / np.maximum(strips.top - strips.bottom, 1e-3), 0, 1)
    reactions = {}
    for support in range(len(strips.lifts), strips.support_count):
        own, beam = strips.of(support), strips.beam(support)
        path.network.link(path.tops[:, own], path.feet[own])
        origin = Origin(float(strips.top[own].max()))
        for case, kn in zip(SELF_WEIGHT, beam.weight_kn, strict=True):
            path.network.load(path.feet[own], case, kn * kept[own] * strips.width[own] / beam.length, origin)
            path.applied[case] += kn * kept[own].mean()
        if seats := structure.beam_seats.get(support):
            for seat, shares in zip(seats, _lever_shares(strips.s[own], seats), strict=True):
                reactions[seat] = _add_seat(path, seat, shares)
        else:
            _add_unseated(path, floors, support)
    return reactions


def _lever_shares(stations: Floats, seats: Sequence[BeamSeat]) -> Iterator[Floats]:
    """By station, for each seat. Seats at one place, such as the two leaves of a wall, share alike."""
    places, place, sharing = np.unique(
        np.round([s.at for s in seats], 2), return_inverse=True, return_counts=True
    )
    for own in place:
        near = np.arange(max(own - 1, 0), min(own + 2, len(places)))
        yield np.interp(stations, places[near], near == own) / sharing[own]


def _add_seat(path: LoadPath, seat: BeamSeat, shares: Floats) -> Indices:
    """Load from before the seat and from after it lands apart, each towards its own face."""
    strips, rule = path.structure.strips, path.structure.bearing
    own, frame = strips.of(seat.beam), strips.beam(seat.beam).frame
    nodes = path.network.add_nodes(2)
    loaded = np.flatnonzero(shares > 0)
    path.network.link(
        path.feet[own][loaded], nodes[(strips.s[own][loaded] > seat.at).astype(int)], shares[loaded]
    )
    along, across = strips.offsets(seat.strip, frame.at(np.array([seat.at]))[0])
    middle = (strips.low + strips.high)[seat.strip] / 2
    across = np.clip(across, strips.low[seat.strip], strips.high[seat.strip])
    if seat.is_along:
        path.land(nodes[:, None], seat.strip, seat.share, across=across - middle)
        return nodes
    inset = rule.inset(np.full(len(seat.strip), seat.depth))
    along = (
        np.clip(along, -strips.width[seat.strip] / 2, strips.width[seat.strip] / 2)
        * strips.is_column[seat.strip]
    )
    for node, sense in zip(nodes, (-1, 1), strict=True):
        crossing = sense * dot(left_of(strips.along[seat.strip]), frame.along)
        lengthwise = sense * dot(strips.along[seat.strip], frame.along)
        is_across = (np.abs(crossing) > 0.7) | (~strips.is_column[seat.strip] & (np.abs(crossing) > 0.26))
        side = np.where(np.where(is_across, crossing, lengthwise) >= 0, 1, -1)
        ends = side * (strips.width[seat.strip] / 2 - inset) * strips.is_column[seat.strip]
        path.land(
            node,
            seat.strip,
            seat.share,
            side=side,
            across=np.where(is_across, middle + side * (strips.thickness[seat.strip] / 2 - inset), across),
            along=np.where(is_across, along, ends),
            peaked=True,
        )
    return nodes


def _add_unseated(path: LoadPath, floors: FloorPaths, support: int) -> None:
    structure = path.structure
    strips = structure.strips
    own = strips.of(support)
    points, bottom, top = strips.centre[own], strips.bottom[own], strips.top[own]
    nearest, host = np.full(len(points), _FIXED_TO_A_DECK), np.full(len(points), -1)
    for index, deck in enumerate(structure.decks):
        if (
            deck.heights.low - _FIXED_TO_A_DECK < top.max()
            and deck.heights.high + _FIXED_TO_A_DECK > bottom.min()
        ):
            low, high = deck.heights.at(points)
            gap = np.maximum(low - top, bottom - high).clip(0) + shapely.distance(
                deck.outline, shapely.points(points)
            )
            host[gap < nearest], nearest = index, np.minimum(gap, nearest)
    if (host < 0).all():
        is_founded = structure.ground.carries(points, bottom).any()
        target = (
            path.ground
            if is_founded
            else path.dead_end(strips.elements(support), points, float(bottom.min()))
        )
        path.network.link(path.feet[own], target)
        return
    host[host < 0] = host[np.argmin(nearest)]
    for deck_index, rows in grouped(host):
        floors.put(deck_index, path.feet[own][rows], points[rows])
