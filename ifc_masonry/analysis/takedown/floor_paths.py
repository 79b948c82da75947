"""Adds floors and roofs to the load path."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from ifc_masonry.actions.area_loads import Zone, Zoning
from ifc_masonry.analysis.takedown.network import Origin
from ifc_masonry.analysis.takedown.path import LoadPath
from ifc_masonry.analysis.takedown.tributary import Tributary
from ifc_masonry.geometry.shapes import Flags, grouped, sample_points
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.load_cases import CONTINGENT, Action
from ifc_masonry.structure.interpretation.floors import Floor
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.structure import Structure


@dataclass(frozen=True, eq=False)
class _Seats:
    """Where a floor meets the faces of its supports."""

    strip: Indices
    side: Indices
    across: Floats
    along: Floats
    site: Floats


@dataclass(frozen=True, eq=False)
class _Carried:
    floor: Floor
    tributary: Tributary | None
    nodes: Indices  # per site, for area loads
    peaked_nodes: Indices  # per site, for point loads
    elsewhere: int  # the ground or a dead end, where there are no sites
    strips: Indices  # per site; -1 where it is on another deck

    def site_loads(self, zones: Sequence[Zone]) -> Floats:
        loads = np.zeros(len(self.nodes))
        for zone in zones if self.tributary else ():
            assert self.tributary is not None
            kpa = sum(kpa for case, kpa in zone.loads if case.action is not Action.ROOF_IMPOSED)
            loads += kpa * self.tributary.areas(zone.outline.difference(self.floor.on_ground))
        return loads


class FloorPaths:
    def __init__(self, path: LoadPath, zoning: Zoning) -> None:
        self._path = path
        self._by_deck: dict[int, _Carried] = {}
        self.tributaries: list[Tributary | None] = []  # by floor
        for floor in path.structure.floors:
            carried = self._seated(floor)
            self.tributaries.append(carried.tributary)
            self._by_deck |= dict.fromkeys(floor.decks, carried)
            zones = [zone for zone in zoning.zones(floor) if not zone.outline.is_empty]
            self._load(carried, zones)
            for seats in floor.other_readings:
                self._load_contingent(carried, self._seated(replace(floor, seats=seats)), zones)

    def put(self, deck: int, source: Indices, points: Floats, share: ArrayLike = 1.0) -> None:
        """Sends what leaves the `source` nodes on through a deck, as point loads."""
        carried, network = self._by_deck[deck], self._path.network
        shares = np.broadcast_to(share, len(source))
        if carried.tributary is None:
            network.link(source, carried.elsewhere, shares)
            return
        grounded = shapely.intersects_xy(carried.floor.on_ground, *points.T)
        network.link(source[grounded], self._path.ground, shares[grounded])
        point, site, lever = carried.tributary.route(points[~grounded])
        network.link(source[~grounded][point], carried.peaked_nodes[site], lever * shares[~grounded][point])

    def _seated(self, floor: Floor) -> _Carried:
        path, structure = self._path, self._path.structure
        seats = _seats(structure, floor)
        sites = np.concatenate([seats.site, floor.lean_points])
        if not len(sites):
            decks = [structure.decks[index] for index in floor.decks]
            elsewhere = path.ground
            if floor.on_ground.is_empty:
                elements = tuple(deck.element for deck in decks)
                elsewhere = path.dead_end(elements, sample_points(floor.outline, 1.0), decks[0].heights.high)
            return _Carried(
                floor, None, np.zeros(0, np.intp), np.zeros(0, np.intp), elsewhere, np.zeros(0, np.intp)
            )
        nodes, peaked_nodes = path.network.add_nodes(2 * len(sites)).reshape(2, -1)
        count = len(seats.strip)
        for source, peaked in ((nodes, _at_an_end(structure.strips, seats)), (peaked_nodes, True)):
            path.land(
                source[:count],
                seats.strip,
                side=seats.side,
                across=seats.across,
                along=seats.along,
                peaked=peaked,
            )
            for host, rows in grouped(floor.lean_decks):
                self.put(host, source[count:][rows], floor.lean_points[rows])
        distinct = _distinct(sites)
        owner = np.concatenate([structure.strips.support[seats.strip], -1 - np.arange(len(floor.lean_decks))])
        tributary = Tributary(sites[distinct], owner[distinct], floor.span, floor.outline)
        strips = np.concatenate([seats.strip, np.full(len(floor.lean_decks), -1)])
        return _Carried(
            floor, tributary, nodes[distinct], peaked_nodes[distinct], path.ground, strips[distinct]
        )

    def _load(self, carried: _Carried, zones: Sequence[Zone]) -> None:
        path, on_ground = self._path, carried.floor.on_ground
        origin = Origin(max(path.structure.decks[index].heights.high for index in carried.floor.decks))
        known: dict[bytes, tuple[Floats, float]] = {}
        for zone in zones:
            key = shapely.normalize(zone.outline).wkb
            if carried.tributary is None:
                known[key] = np.zeros(0), zone.outline.area
            elif key not in known:
                aloft = zone.outline if on_ground.is_empty else zone.outline.difference(on_ground)
                known[key] = carried.tributary.areas(aloft), zone.outline.area - aloft.area
            for source in zone.sources:
                path.entries[source].append(carried.nodes[known[key][0] > 0])
            for case, kpa in zone.loads:
                if kpa > 0:
                    path.network.load(carried.nodes, case, kpa * known[key][0], origin)
                    path.network.load(carried.elsewhere, case, kpa * known[key][1], origin)
                    path.applied[case] += kpa * zone.outline.area

    def _load_contingent(self, carried: _Carried, other: _Carried, zones: Sequence[Zone]) -> None:
        """What each strip would carry under another reading of the model, over what it carries now."""
        count = len(self._path.structure.strips) + 1  # the last stands for other decks
        now, then = (each.site_loads(zones) for each in (carried, other))
        on_strip, would_be = (
            np.bincount(carried.strips % count, now, count),
            np.bincount(other.strips % count, then, count),
        )
        excess = np.maximum(1 - on_strip / np.maximum(would_be, 1e-9), 0)
        self._path.network.load(other.nodes, CONTINGENT, then * excess[other.strips])


def _seats(structure: Structure, floor: Floor) -> _Seats:
    strips, contacts, rule = structure.strips, floor.seats, structure.bearing
    beyond = contacts.beyond & ~strips.is_beam[contacts.strip][:, None]
    row, face = np.nonzero(np.column_stack([beyond[:, 0], ~beyond.any(axis=1), beyond[:, 1]]))
    strip, side = contacts.strip[row], face - 1
    depth = rule.depths(contacts.depth[row], strips.thickness[strip])[0]
    across = np.where(side == 0, 0.0, rule.across(strips, strip, side, depth))
    site = strips.position(
        strip, (strips.low[strip] + strips.high[strip] + side * strips.thickness[strip]) / 2
    )
    # A column is also met on the two faces that a wall does not have.
    column = np.repeat(contacts.strip[strips.is_column[contacts.strip]], 2)
    end = np.resize([-1, 1], len(column))
    outward = (end[:, None] * strips.along[column]).reshape(-1, 2)
    middle = strips.section_centre[column] + outward * strips.width[column][:, None] / 2
    met = shapely.intersects_xy(floor.outline, *(middle + 0.06 * outward).T)
    column, end, middle = column[met], end[met], middle[met]
    along = end * (strips.width[column] / 2 - rule.inset(strips.width[column]))
    centre = (strips.low + strips.high)[column] / 2
    return _Seats(
        np.concatenate([strip, column]),
        np.concatenate([side, end]),
        np.concatenate([across, centre]),
        np.concatenate([np.zeros(len(strip)), along]),
        np.concatenate([site, middle]),
    )


def _at_an_end(strips: Strips, seats: _Seats) -> Flags:
    """The last seat of a row gathers the floor from all round the wall's end."""
    has_neighbours = np.isin(seats.strip - 1, seats.strip) & np.isin(seats.strip + 1, seats.strip)
    return ~has_neighbours | np.isin(seats.strip, strips.starts) | np.isin(seats.strip + 1, strips.starts)


def _distinct(sites: Floats) -> Indices:
    return np.setdiff1d(np.arange(len(sites)), KDTree(sites).query_pairs(0.002, output_type="ndarray")[:, 1])
