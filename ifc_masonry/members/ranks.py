"""How readily each wall is taken to carry a floor."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np
import shapely

from ifc_masonry.members.contacts import Contacts
from ifc_masonry.members.decks import Deck
from ifc_masonry.members.geometry import Flags, grouped
from ifc_masonry.members.junctions import Junctions
from ifc_masonry.members.leaves import THINNEST_BEARING_LEAF
from ifc_masonry.members.stacking import Stacking
from ifc_masonry.members.strips import Strips
from ifc_masonry.members.walls import Wall
from ifc_masonry.model.building import ElementKind, Indices
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.model.roles import Role

HEADROOM = 1.5  # a slab with less wall than this under it has no storey below
_THINNEST_BEARING = {
    MaterialKind.MASONRY: THINNEST_BEARING_LEAF,
    MaterialKind.CONCRETE: THINNEST_BEARING_LEAF,
    MaterialKind.UNKNOWN: 0.19,  # its finishes may be inside this figure
}


class Rank(IntEnum):
    BEARS = 0
    IF_NEEDED = 1  # stout, but marked non-bearing, framed, or standing on a slab
    LAST_RESORT = 2  # thin or light
    NEVER = 3  # a facing, or by the config


def rank_carriers(strips: Strips, stacking: Stacking, suspended: Flags, framed: Flags) -> Indices:
    """`suspended` marks strips that stand on a deck with a storey under it; `framed` marks tiers."""
    ranks = np.full(strips.carrier_count, Rank.BEARS, dtype=np.intp)
    pairs = dict(grouped(strips.carrier[stacking.upper]))
    for index in np.argsort([tier.bottom for tier in strips.tiers], kind="stable").tolist():
        wall, own = strips.tiers[index].wall, strips.of(index)
        ranks[index] = _by_itself(wall)
        if ranks[index] != Rank.BEARS or wall.is_column or wall.says_load_bearing or wall.settings.role:
            continue
        rows = pairs.get(index, np.zeros(0, np.intp))
        on_slab = suspended[own].copy()
        firm = rows[ranks[strips.carrier[stacking.lower[rows]]] == Rank.BEARS]
        on_slab[stacking.upper[firm] - own.start] = False
        if framed[index] or strips.width[own][on_slab].sum() > 0.7 * strips.width[own].sum():
            ranks[index] = Rank.IF_NEEDED
    return ranks


def _by_itself(wall: Wall) -> Rank:
    if wall.leaf.is_facing:
        return Rank.NEVER
    if wall.settings.role is not None:
        return Rank.BEARS if wall.settings.role is Role.BEARING else Rank.NEVER
    if wall.elements[0].kind is ElementKind.CURTAIN_WALL:
        return Rank.LAST_RESORT
    if wall.is_column:
        return (
            Rank.BEARS if max(wall.thickness, np.ptp(wall.elevation.bounds[::2])) > 0.07 else Rank.LAST_RESORT
        )
    if wall.says_load_bearing:
        return Rank.BEARS
    if wall.thickness < _THINNEST_BEARING.get(wall.material.kind, np.inf):
        stout_timber = wall.material.kind is MaterialKind.TIMBER and wall.thickness >= THINNEST_BEARING_LEAF
        return Rank.IF_NEEDED if stout_timber else Rank.LAST_RESORT
    return Rank.IF_NEEDED if wall.says_load_bearing is False else Rank.BEARS


def on_suspended_decks(
    strips: Strips, decks: Sequence[Deck], stacking: Stacking, contacts: Contacts
) -> Flags:
    suspended = np.zeros(len(strips), bool)
    storey = contacts.is_near & (contacts.underside - strips.bottom[contacts.strip] > HEADROOM)
    under = dict(grouped(contacts.deck[storey]))
    for deck, standing in grouped(stacking.deck):
        if deck in under and not decks[deck].is_stair:
            room = shapely.MultiPoint(strips.centre[contacts.strip[storey][under[deck]]]).convex_hull
            suspended[standing] = shapely.intersects_xy(room.buffer(0.3), *strips.centre[standing].T)
    return suspended


def in_frames(strips: Strips, junctions: Junctions) -> Flags:
    """Per tier: masonry that meets columns of concrete or steel at both ends, or at every few metres."""
    framed = np.zeros(len(strips.tiers), bool)
    is_frame = np.array([_is_frame_column(tier.wall) for tier in strips.tiers], dtype=bool)
    at_column = junctions.strip[is_frame[strips.carrier[junctions.other]]]
    for index, rows in grouped(strips.carrier[at_column]):
        tier, s = strips.tiers[index], np.sort(strips.s[at_column[rows]])
        overhang = max(s[0] - tier.edges[0], tier.edges[-1] - s[-1])
        spanned = np.ptp(s) > 0.6 * np.ptp(tier.edges) and overhang < 2.0 and np.diff(s).max(initial=0) < 9.0
        framed[index] = spanned and tier.wall.material.kind is MaterialKind.MASONRY
    return framed


def _is_frame_column(wall: Wall) -> bool:
    if wall.material.kind is MaterialKind.STEEL:
        return wall.is_column and wall.thickness >= 0.1
    return wall.is_column and wall.material.kind is MaterialKind.CONCRETE and wall.thickness >= 0.2
