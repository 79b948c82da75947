"""Chooses the supports of each floor and roof from among the strips that it touches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.members.contacts import HOVER, Contacts
from ifc_masonry.members.decks import Deck
from ifc_masonry.members.geometry import Flags, cross, grouped, nearest, sample_points
from ifc_masonry.members.ground import Ground
from ifc_masonry.members.ranks import HEADROOM, Rank
from ifc_masonry.members.spans import group_decks
from ifc_masonry.members.strips import Strips
from ifc_masonry.members.tiers import TOUCHING
from ifc_masonry.model.building import Floats, Indices

_COLUMN_BONUS = 1.5  # the middle of a bay is further from its columns than from its walls
_PLANK_BONUS = 2.0
_STAIR_REACH = 2.0


@dataclass(frozen=True)
class Reach:
    """How far a floor is believed to go without help: from the nearest support, and past the outermost."""

    span: float
    overhang: float


_EASY, _UTMOST = Reach(4.5, 2.0), Reach(7.5, 3.0)
# The order in which supports are called on: their rank, whether they touch, and what must be wanting.
_CALLS = (
    (Rank.IF_NEEDED, True, _EASY),
    (Rank.BEARS, False, _EASY),
    (Rank.IF_NEEDED, False, _EASY),
    (Rank.LAST_RESORT, True, _UTMOST),
)


@dataclass(frozen=True, eq=False)
class Floor:
    """Decks that act as one, with what carries them."""

    decks: tuple[int, ...]
    outline: BaseGeometry
    span: Floats | None  # the direction, if one way
    seats: Contacts
    lean_points: Floats  # where it rests on other decks
    lean_decks: Indices
    on_ground: BaseGeometry
    is_overstretched: bool = False

    @property
    def is_carried(self) -> bool:
        return bool(len(self.seats.strip) or len(self.lean_decks) or not self.on_ground.is_empty)


@dataclass(frozen=True, eq=False)
class FloorFinder:
    strips: Strips
    decks: Sequence[Deck]
    contacts: Contacts
    ranks: Indices
    ground: Ground

    def floors(self) -> list[Floor]:
        rows = dict(grouped(self.contacts.deck))
        waiting = []
        for decks, span in group_decks(self.decks):
            own = np.concatenate([rows.get(deck, np.zeros(0, np.intp)) for deck in decks])
            outline = shapely.union_all([self.decks[deck].outline for deck in decks])
            nothing = np.zeros((0, 2)), np.zeros(0, np.intp), shapely.Polygon()
            waiting.append(Floor(tuple(decks), outline, span, self.contacts.where(own), *nothing))
        # Flat floors first, then roofs, then stairs: each may rest on those before it.
        waiting.sort(key=lambda floor: (self._lead(floor).is_stair, not self._lead(floor).is_flat))
        done: list[Floor] = []
        hosts: list[int] = []
        for is_first_pass in (True, False, False):
            untried, waiting = waiting, []
            for floor in untried:
                leans = not (is_first_pass and self._lead(floor).is_flat)
                seated = self._seated(self._leaning(floor, hosts) if leans else floor)
                if seated.is_carried:
                    done.append(seated)
                    hosts += floor.decks
                else:
                    waiting.append(floor)
        return done + [replace(floor, seats=floor.seats.where(np.zeros(0, np.intp))) for floor in waiting]

    def _lead(self, floor: Floor) -> Deck:
        return max((self.decks[i] for i in floor.decks), key=lambda d: (not d.is_flat, d.outline.area))

    def _leaning(self, floor: Floor, hosts: Sequence[int]) -> Floor:
        points, decks = [floor.lean_points], [floor.lean_decks]
        for deck in (self.decks[index] for index in floor.decks):
            rim = shapely.get_coordinates(shapely.segmentize(deck.outline.boundary, 0.3))
            spots = np.concatenate([rim, sample_points(deck.outline, 0.4)])
            for index in hosts:
                host = self.decks[index]
                apart = (
                    host.heights.low > deck.heights.high + HOVER
                    or host.heights.high < deck.heights.low - HOVER
                )
                if (
                    apart
                    or (host.is_stair and not deck.is_flat)
                    or not host.outline.dwithin(deck.outline, TOUCHING)
                ):
                    continue
                near = spots[shapely.dwithin(host.outline, np.asarray(shapely.points(spots)), TOUCHING)]
                near = near[deck.touches(host, near, 0.2 if deck.is_stair else HOVER)]
                points.append(near)
                decks.append(np.full(len(near), index))
        return replace(floor, lean_points=np.concatenate(points), lean_decks=np.concatenate(decks))

    def _seated(self, floor: Floor) -> Floor:
        strips, lead = self.strips, self._lead(floor)
        offered = floor.seats.where(self.ranks[strips.carrier[floor.seats.strip]] != Rank.NEVER)
        if floor.span is not None:
            across = np.abs(cross(strips.along[offered.strip], floor.span)) > 0.4
            if across.any():
                offered = offered.where(across | strips.is_column[offered.strip])
            else:
                floor = replace(floor, span=None)
        if lead.is_stair and len(floor.lean_points):
            # A flight spans between its landings, and loads the walls beside it only far from them.
            far = nearest(floor.lean_points, strips.centre[offered.strip])[0] > _STAIR_REACH
            offered = offered.where(far & (self.ranks[strips.carrier[offered.strip]] == Rank.BEARS))
        elif len(floor.lean_points) and len(walls := offered.strip[self._is_firm(offered)]):
            # Eaves that dip to a floor's edge still bear on the wall beside them.
            apart = nearest(strips.centre[walls], floor.lean_points)[0] > _STAIR_REACH
            floor = replace(floor, lean_points=floor.lean_points[apart], lean_decks=floor.lean_decks[apart])
        if self.ground.reaches(lead.heights.low) and (
            lead.is_flat or not len(offered.strip) + len(floor.lean_decks)
        ):
            floor, offered = self._at_ground(floor, offered)
        return self._called_on(floor, offered)

    def _is_firm(self, contacts: Contacts) -> Flags:
        return np.asarray((self.ranks[self.strips.carrier[contacts.strip]] == Rank.BEARS) & contacts.is_near)

    def _at_ground(self, floor: Floor, offered: Contacts) -> tuple[Floor, Contacts]:
        """A low slab is suspended only between walls that it rests on, or of a basement's height."""
        strips = self.strips
        below = offered.underside - strips.bottom[offered.strip]
        deep = below > HEADROOM
        resting = (
            (offered.depth > 0.05) & (below > 0.1) & (self._lead(floor).element.predefined_type != "BASESLAB")
        )
        offered = offered.where((deep | resting) & offered.is_near)
        stout = self.ranks[strips.carrier[offered.strip]] < Rank.LAST_RESORT
        supports = shapely.MultiPolygon(list(strips.bodies[offered.strip[stout]]))
        suspended: BaseGeometry = shapely.convex_hull(supports).buffer(0.3, join_style="mitre")
        if not deep.any():
            suspended &= shapely.union_all(
                shapely.buffer(shapely.points(strips.centre[offered.strip]), _EASY.span)
            )
        on_ground = floor.outline if suspended.is_empty else floor.outline.difference(suspended)
        return replace(floor, on_ground=on_ground), offered.where(stout)

    def _called_on(self, floor: Floor, offered: Contacts) -> Floor:
        carrier = self.strips.carrier[offered.strip]
        rank = self.ranks[carrier]
        chosen = self._is_firm(offered)
        aloft = floor.outline if floor.on_ground.is_empty else floor.outline.difference(floor.on_ground)
        if aloft.area < 1e-4 or not len(rank):
            return replace(floor, seats=offered.where(chosen))
        points = sample_points(aloft, 0.5)
        for wanted_rank, is_near, reach in _CALLS:
            spare = np.flatnonzero((rank == wanted_rank) & (offered.is_near == is_near))
            if not len(spare):
                continue
            wanting, distance = self._out_of_reach(floor, offered.strip[chosen], points, reach)
            nearer, closest = nearest(self.strips.centre[offered.strip[spare]], points[wanting])
            helps = closest[nearer < 0.8 * distance[wanting]]
            # Where much of a floor has nothing else, a "non-bearing" flag tells nothing about any wall.
            all_of_them = wanting.mean() > 0.25 and (wanted_rank, is_near) == (Rank.IF_NEEDED, True)
            chosen[spare] = all_of_them | np.isin(carrier[spare], carrier[spare[helps]])
        wanting = self._out_of_reach(floor, offered.strip[chosen], points, _UTMOST)[0]
        return replace(floor, seats=offered.where(chosen), is_overstretched=bool(wanting.mean() > 0.02))

    def _out_of_reach(
        self, floor: Floor, strip: Indices, points: Floats, reach: Reach
    ) -> tuple[Flags, Floats]:
        supports = np.concatenate([self.strips.centre[strip], floor.lean_points])
        if not len(supports):
            return np.ones(len(points), bool), np.full(len(points), np.inf)
        distance, closest = nearest(supports, points)
        is_column = np.concatenate([self.strips.is_column[strip], np.zeros(len(floor.lean_points), bool)])
        span = reach.span + _COLUMN_BONUS * is_column[closest] + _PLANK_BONUS * (floor.span is not None)
        overhang = reach.overhang if floor.span is None else reach.overhang / 2
        between = shapely.MultiPoint(supports).convex_hull.buffer(overhang)
        return (distance > span) | ~shapely.intersects_xy(between, *points.T), distance
