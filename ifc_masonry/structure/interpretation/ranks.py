"""How readily each wall is taken to carry a floor."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import Flags, grouped
from ifc_masonry.model.building import ElementKind, Indices
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.elements.decks import Deck
from ifc_masonry.structure.joints.joint import Joints
from ifc_masonry.structure.joints.stacking import Feet
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds import walls
from ifc_masonry.structure.walls.junctions import Junctions
from ifc_masonry.structure.walls.wall import Wall

HEADROOM = 1.5  # a slab with less wall than this under it has no storey below
_SHALLOWEST_FRAME_BEAM = 0.2
_SLIGHTEST_FLAT_SLAB_COLUMN = 0.295
_THINNEST_BEARING = {
    MaterialKind.MASONRY: walls.THINNEST_BEARING_LEAF_M,
    MaterialKind.CONCRETE: walls.THINNEST_BEARING_LEAF_M,
    MaterialKind.UNKNOWN: 0.19,  # its finishes may be inside this figure
}


class Rank(IntEnum):
    BEARS = 0
    IF_NEEDED = 1  # stout, but marked non-bearing, framed, or standing on a slab
    LAST_RESORT = 2  # thin or light
    NEVER = 3  # a facing, or by the config


def rank_supports(strips: Strips, stacked: Joints, suspended: Flags, framed: Flags) -> Indices:
    """`suspended` marks strips that stand on a deck with a storey under it; `framed` marks lifts."""
    ranks = np.full(strips.support_count, Rank.BEARS, dtype=np.intp)
    for index in np.argsort([lift.bottom for lift in strips.lifts], kind="stable").tolist():
        wall, own = strips.lifts[index].wall, strips.of(index)
        ranks[index] = _by_itself(wall)
        if ranks[index] != Rank.BEARS or wall.is_column or wall.says_load_bearing or wall.settings.role:
            continue
        under, on_slab = stacked.under(index), suspended[own].copy()
        on_slab[under.source_strip[ranks[under.support] == Rank.BEARS] - own.start] = False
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
    if wall.says_load_bearing:
        return Rank.BEARS
    if wall.is_column:
        is_post = wall.thickness < (0.07 if wall.material.kind is MaterialKind.STEEL else 0.12)
        return Rank.IF_NEEDED if is_post else Rank.BEARS
    if wall.thickness < _THINNEST_BEARING.get(wall.material.kind, np.inf):
        stout_timber = (
            wall.material.kind is MaterialKind.TIMBER and wall.thickness >= walls.THINNEST_BEARING_LEAF_M
        )
        return Rank.IF_NEEDED if stout_timber else Rank.LAST_RESORT
    return Rank.IF_NEEDED if wall.says_load_bearing is False else Rank.BEARS


def on_suspended_decks(strips: Strips, decks: Sequence[Deck], feet: Feet, contacts: Joints) -> Flags:
    suspended = np.zeros(len(strips), bool)
    storey = contacts.is_near & (contacts.underside - strips.bottom[contacts.strip] > HEADROOM)
    under = dict(grouped(contacts.source[storey]))
    for deck, standing in grouped(feet.deck):
        if deck in under and not decks[deck].is_stair:
            room = shapely.MultiPoint(strips.centre[contacts.strip[storey][under[deck]]]).convex_hull
            suspended[standing] = shapely.intersects_xy(room.buffer(0.3), *strips.centre[standing].T)
    return suspended


def in_frames(strips: Strips, junctions: Junctions) -> Flags:
    """Per lift: masonry between columns of concrete or steel that can carry the floor without it.

    That takes a beam over the wall, or columns stouter than it. Slighter ones only tie the masonry.
    """
    framed = np.zeros(len(strips.lifts), bool)
    is_frame = np.array([_is_frame_column(lift.wall) for lift in strips.lifts], dtype=bool)
    rows = np.flatnonzero(is_frame[strips.support[junctions.other]])
    beam_depth, (station, under) = np.zeros(len(strips)), along_beams(strips, np.flatnonzero(strips.is_beam))
    np.maximum.at(beam_depth, under, strips.top[station] - strips.bottom[station])
    for index, own in grouped(strips.support[junctions.strip[rows]]):
        lift, s = strips.lifts[index], np.sort(strips.s[junctions.strip[rows[own]]])
        overhang, bay = max(s[0] - lift.edges[0], lift.edges[-1] - s[-1]), np.diff(s).max(initial=0)
        spanned = np.ptp(s) > 0.6 * np.ptp(lift.edges) and overhang < 2.0 and bay < 9.0
        has_beam = np.median(beam_depth[strips.of(index)]) >= max(_SHALLOWEST_FRAME_BEAM, bay / 20)
        columns = junctions.other[rows[own]]
        size = np.maximum(strips.thickness[columns], strips.width[columns]).min()
        is_stout = size >= max(_SLIGHTEST_FLAT_SLAB_COLUMN, lift.wall.thickness + 0.01) and bay < 7.5
        framed[index] = spanned and (has_beam or is_stout) and lift.wall.material.kind is MaterialKind.MASONRY
    return framed


def along_beams(strips: Strips, station: Indices) -> tuple[Indices, Indices]:
    """Pairs each of these strips of beams with the strips that run along just under it."""
    bottom = strips.bottom[station]
    search, strip = strips.neighbours(station, strips.sections[station], bottom - 0.1, bottom)
    is_along = strips.are_parallel(station[search], strip)
    return station[search[is_along]], strip[is_along]


def _is_frame_column(wall: Wall) -> bool:
    if wall.material.kind is MaterialKind.STEEL:
        return wall.is_column and wall.thickness >= 0.1
    return wall.is_column and wall.material.kind is MaterialKind.CONCRETE and wall.thickness >= 0.2
