"""Ranks how readily each wall is taken to carry a floor."""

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
from ifc_masonry.structure.thresholds import contact, spanning, wall_roles, walls
from ifc_masonry.structure.thresholds.tolerances import SAME_PLACE_M
from ifc_masonry.structure.walls.junctions import Junctions
from ifc_masonry.structure.walls.wall import Wall

_THINNEST_BEARING = {
    MaterialKind.MASONRY: walls.THINNEST_BEARING_LEAF_M,
    MaterialKind.CONCRETE: walls.THINNEST_BEARING_LEAF_M,
    MaterialKind.UNKNOWN: wall_roles.THINNEST_UNKNOWN_WALL_M,
}


class Rank(IntEnum):
    BEARS = 0
    IF_NEEDED = 1  # stout, but marked non-bearing, framed, or standing on a slab
    LAST_RESORT = 2  # thin or light
    NEVER = 3  # a facing, or by the config


def rank_supports(strips: Strips, stacked: Joints, suspended: Flags, framed: Flags) -> Indices:
    """Returns each support's rank. `suspended` marks strips on a deck that has a storey under it."""
    ranks = np.full(strips.support_count, Rank.BEARS, dtype=np.intp)
    for index in np.argsort([lift.bottom for lift in strips.lifts], kind="stable").tolist():
        wall, own = strips.lifts[index].wall, strips.of(index)
        ranks[index] = _by_itself(wall)
        if ranks[index] != Rank.BEARS or wall.is_column or wall.says_load_bearing or wall.settings.role:
            continue
        under, on_slab = stacked.under(index), suspended[own].copy()
        on_slab[under.source_strip[ranks[under.support] == Rank.BEARS] - own.start] = False
        width = strips.width[own]
        if framed[index] or width[on_slab].sum() > wall_roles.MOST_SHARE * width.sum():
            ranks[index] = Rank.IF_NEEDED
    return ranks


def _by_itself(wall: Wall) -> Rank:
    if wall.leaf.is_facing:
        return Rank.NEVER
    if wall.settings.role is not None:
        return Rank.BEARS if wall.settings.role is Role.BEARING else Rank.NEVER
    if wall.elements[0].kind is ElementKind.CURTAIN_WALL:
        return Rank.LAST_RESORT
    if wall.says_load_bearing or wall.leaf.holds_floors:
        return Rank.BEARS
    if wall.elements[0].is_chimney:  # floors are trimmed round a flue
        return Rank.LAST_RESORT
    if wall.is_column:
        is_steel = wall.material.kind is MaterialKind.STEEL
        thinnest = wall_roles.THINNEST_STEEL_COLUMN_M if is_steel else wall_roles.THINNEST_COLUMN_M
        is_post = wall.thickness < thinnest
        return Rank.IF_NEEDED if is_post else Rank.BEARS
    if wall.thickness < _THINNEST_BEARING.get(wall.material.kind, np.inf):
        stout_timber = (
            wall.material.kind is MaterialKind.TIMBER and wall.thickness >= walls.THINNEST_BEARING_LEAF_M
        )
        return Rank.IF_NEEDED if stout_timber else Rank.LAST_RESORT
    return Rank.IF_NEEDED if wall.says_load_bearing is False else Rank.BEARS


def on_suspended_decks(strips: Strips, decks: Sequence[Deck], feet: Feet, contacts: Joints) -> Flags:
    suspended = np.zeros(len(strips), bool)
    storey = contacts.is_near & (contacts.underside - strips.bottom[contacts.strip] > spanning.HEADROOM_M)
    under = dict(grouped(contacts.source[storey]))
    for deck, standing in grouped(feet.deck):
        if deck in under and not decks[deck].is_stair:
            room = shapely.MultiPoint(strips.centre[contacts.strip[storey][under[deck]]]).convex_hull
            suspended[standing] = shapely.intersects_xy(
                room.buffer(spanning.ROOM_MARGIN_M), *strips.centre[standing].T
            )
    return suspended


def in_frames(strips: Strips, junctions: Junctions) -> Flags:
    """Marks the masonry lifts between columns of concrete or steel that can carry the floor without it.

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
        spanned = np.ptp(s) > wall_roles.FRAMED_SHARE * np.ptp(lift.edges)
        spanned &= overhang < wall_roles.FRAME_OVERHANG_M and bay < wall_roles.FRAME_BAY_M
        shallowest = max(wall_roles.FRAME_BEAM_M, bay / wall_roles.FRAME_BAY_IN_DEPTHS)
        has_beam = np.median(beam_depth[strips.of(index)]) >= shallowest
        columns = junctions.other[rows[own]]
        size = np.maximum(strips.thickness[columns], strips.width[columns]).min()
        slightest = max(wall_roles.FLAT_SLAB_COLUMN_M, lift.wall.thickness + SAME_PLACE_M)
        is_stout = size >= slightest and bay < wall_roles.FLAT_SLAB_BAY_M
        framed[index] = spanned and (has_beam or is_stout) and lift.wall.material.kind is MaterialKind.MASONRY
    return framed


def along_beams(strips: Strips, station: Indices) -> tuple[Indices, Indices]:
    """Pairs each of these strips of beams with the strips that run along just under it."""
    bottom = strips.bottom[station]
    search, strip = strips.neighbours(
        station, strips.sections[station], bottom - contact.UNDER_A_BEAM_M, bottom
    )
    is_along = strips.are_parallel(station[search], strip)
    return station[search[is_along]], strip[is_along]


def _is_frame_column(wall: Wall) -> bool:
    if wall.material.kind is MaterialKind.STEEL:
        return wall.is_column and wall.thickness >= wall_roles.STEEL_FRAME_COLUMN_M
    is_concrete = wall.material.kind is MaterialKind.CONCRETE
    return wall.is_column and is_concrete and wall.thickness >= wall_roles.FRAME_COLUMN_M
