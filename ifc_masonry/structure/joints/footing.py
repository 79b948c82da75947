"""Decides what takes the load at the foot of each strip, and at each end of a lift."""

from dataclasses import dataclass

import numpy as np

from ifc_masonry.geometry.shapes import HAIR, Flags, grouped
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.interpretation.ground import Ground
from ifc_masonry.structure.interpretation.ranks import Rank
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.joints.stacking import Stacking
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds.tolerances import TOUCHING_M
from ifc_masonry.structure.walls.junctions import Junctions

NOTHING = -1


@dataclass(frozen=True, eq=False)
class Feet:
    """Each strip has one of: rows here, a deck, the ground, or nothing, in which case its wall bridges."""

    level: Floats
    floor_level: Floats  # the surface of the deck that the foot stands on or in, else the foot's level
    deck: Indices
    on_ground: Flags
    upper: Indices  # a row for each strip that stands on another
    lower: Indices
    share: Floats
    across: Floats  # of the load from the middle of the lower strip's section
    along: Floats
    ends: Indices  # (lift, 2): the strip that each end of a lift is built against, or NOTHING

    def is_supported(self) -> Flags:
        supported = (self.deck >= 0) | self.on_ground
        supported[self.upper] = True
        return supported


def find_feet(
    strips: Strips,
    stacking: Stacking,
    junctions: Junctions,
    ranks: Indices,
    firm: Flags,
    ground: Ground,
    bearing: BearingRule,
) -> Feet:
    """`firm` marks the supports that hold up a floor, and so also what stands on that floor over them."""
    upper, lower = stacking.upper, stacking.lower
    on_deck = stacking.deck >= 0
    touching = stacking.foot[upper] - strips.top[lower] <= TOUCHING_M + HAIR
    carries_walls = firm | np.array(
        [lift.wall.settings.role is Role.SELF_BEARING for lift in strips.lifts] + [False] * len(strips.beams),
        bool,
    )
    is_wall = ~strips.is_beam[lower]
    stout = ranks[strips.support[lower]] <= np.maximum(ranks[strips.support[upper]], Rank.IF_NEEDED)
    stacked = is_wall & ~on_deck[upper] & (stout | (touching & strips.are_parallel(upper, lower)))
    usable = carries_walls[strips.support[lower]] | stacked
    # A wall that a beam lies along takes the load itself, and keeps its eccentricity.
    over_wall = np.bincount(upper[usable & is_wall & firm[strips.support[lower]]], minlength=len(strips)) > 0
    usable &= is_wall | ~over_wall[upper]
    highest = np.full(len(strips), -np.inf)
    np.maximum.at(highest, upper[usable], np.minimum(strips.top[lower], stacking.foot[upper])[usable])
    usable &= strips.top[lower] > highest[upper] - 0.1 + HAIR

    shared = np.bincount(upper[usable], stacking.area[usable], len(strips))
    narrower = np.minimum(strips.thickness[upper], strips.thickness[lower]) * strips.width[upper]
    enough = np.where(on_deck[upper], 0.5 - HAIR, 0.1 - HAIR) * narrower
    usable &= (
        (shared[upper] >= enough) | strips.is_column[lower] | (strips.is_column[upper] & ~on_deck[upper])
    )
    upper, lower = upper[usable], lower[usable]

    # One wall hands on its load at its own centre line; a crossing one, where the two overlap.
    in_line = strips.are_parallel(upper, lower) | (strips.is_column[upper] & strips.is_column[lower])
    along, across = strips.offsets(
        lower, np.where(in_line[:, None], strips.section_centre[upper], stacking.centroid[usable])
    )
    share = stacking.area[usable] / shared[upper]
    across = _balanced(strips, upper, lower, across - (strips.low + strips.high)[lower] / 2, share)
    # Through a slab, an offset wall cannot bear nearer to the face than the slab itself does.
    furthest = np.where(
        on_deck[upper], strips.thickness[lower] / 2 - bearing.inset(strips.thickness[lower]), np.inf
    )
    across = np.clip(across, -furthest, furthest)
    deck = stacking.deck.copy()
    deck[upper] = NOTHING
    on_ground = ground.carries(strips.centre, stacking.foot) & (deck < 0) & ~strips.is_beam
    on_ground[upper] = False
    floor_level = np.where(on_deck, np.maximum(stacking.deck_surface, stacking.foot), stacking.foot)
    along = np.where(strips.is_column[lower], along, 0.0)
    ends = _ends(strips, junctions, ranks)
    return Feet(stacking.foot, floor_level, deck, on_ground, upper, lower, share, across, along, ends)


def _balanced(strips: Strips, upper: Indices, lower: Indices, across: Floats, share: Floats) -> Floats:
    """A wall astride two leaves loads each on its centre line: only its net offset is an eccentricity."""
    signed = across * np.sign((strips.along[upper] * strips.along[lower]).sum(axis=1))
    net = np.bincount(upper, signed * share, len(strips))[upper]
    return np.asarray(
        np.sign(across) * np.minimum(np.abs(across), np.where(signed == 0, np.inf, np.abs(net)))
    )


def _ends(strips: Strips, junctions: Junctions, ranks: Indices) -> Indices:
    ends = np.full((len(strips.lifts), 2), NOTHING)
    own, other = strips.support[junctions.strip], strips.support[junctions.other]
    able = (ranks[other] <= np.maximum(ranks[own], Rank.BEARS)) | (ranks[other] == Rank.IF_NEEDED)
    rows = np.flatnonzero((junctions.end != 0) & able)
    for key, same in grouped(2 * own[rows] + (junctions.end[rows] > 0)):
        strip, found = junctions.strip[rows[same]], junctions.other[rows[same]]
        distance = np.round(np.hypot(*(strips.centre[found] - strips.centre[strip]).T), 3)
        ends[divmod(key, 2)] = found[np.lexsort((distance, ranks[strips.support[found]]))[0]]
    return ends
