"""Adds beams to the load path, each as simple spans between its seats."""

from collections.abc import Iterator

import numpy as np

from ifc_masonry.analysis.takedown.floor_paths import FloorPaths
from ifc_masonry.analysis.takedown.network import Origin
from ifc_masonry.analysis.takedown.path import LoadPath
from ifc_masonry.model.building import Floats
from ifc_masonry.model.load_cases import SELF_WEIGHT
from ifc_masonry.structure.joints.beam_seats import each_seat, from_either_side
from ifc_masonry.structure.joints.joint import JointKind, Joints


def add_beams(path: LoadPath, floors: FloorPaths) -> None:
    structure = path.structure
    strips = structure.strips
    overlaps = structure.overlaps
    lost = np.bincount(overlaps.strip, overlaps.share * (overlaps.top - overlaps.bottom), len(strips))
    kept = np.clip(1 - lost / np.maximum(strips.top - strips.bottom, 1e-3), 0, 1)
    for support in range(len(strips.lifts), strips.support_count):
        own, beam = strips.of(support), strips.beam(support)
        path.network.link(path.tops[:, own], path.feet[own])
        origin = Origin(float(strips.top[own].max()))
        for case, kn in zip(SELF_WEIGHT, beam.weight_kn, strict=True):
            path.network.load(path.feet[own], case, kn * kept[own] * strips.width[own] / beam.length, origin)
            path.applied[case] += kn * kept[own].mean()
        if seats := structure.joints.of(JointKind.BEAM).under(support):
            _add_seats(path, own, seats)
        elif hangers := structure.joints.of(JointKind.BEAM_ON_DECK).under(support):
            floors.put(path.feet[own], hangers)
        elif structure.ground.carries(strips.centre[own], strips.bottom[own]).any():
            path.network.link(path.feet[own], path.ground)
        else:
            place = strips.centre[own], float(strips.bottom[own].min())
            path.network.link(path.feet[own], path.dead_end(strips.elements(support), *place))


def _add_seats(path: LoadPath, beam: slice, joints: Joints) -> None:
    """Load from before a seat and from after it lands apart, each towards its own face."""
    strips, seats = path.structure.strips, each_seat(joints)
    stations, places = strips.s[beam], joints.at[[rows[0] for rows in seats]]
    nodes = path.network.add_nodes(2 * len(seats))
    for pair, at, shares in zip(nodes.reshape(-1, 2), places, _lever_shares(stations, places), strict=True):
        loaded = np.flatnonzero(shares > 0)
        path.network.link(path.feet[beam][loaded], pair[(stations[loaded] > at).astype(int)], shares[loaded])
    twice = [rows for rows in seats for _ in range(2)]
    node = np.repeat(np.arange(len(nodes)), [len(rows) for rows in twice])
    sense, halves = 2 * (node % 2) - 1, joints.where(np.concatenate(twice))
    path.land(nodes[node], from_either_side(halves, sense, strips, path.structure.bearing), sense)


def _lever_shares(stations: Floats, seats: Floats) -> Iterator[Floats]:
    """Gives each seat's share of the load at each station. Seats at one place share alike."""
    places, place, sharing = np.unique(np.round(seats, 2), return_inverse=True, return_counts=True)
    for own in place:
        near = np.arange(max(own - 1, 0), min(own + 2, len(places)))
        yield np.interp(stations, places[near], near == own) / sharing[own]
