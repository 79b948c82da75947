"""What lies under the foot of each strip, by geometry alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import HAIR, Flags, cross, dot
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.elements.decks import Deck
from ifc_masonry.structure.joints.contacts import HOVER, decks_underfoot
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds.tolerances import TOUCHING_M

_DEEPEST_FLOOR = 0.75  # slab, ring beam and screed between one wall and the next
_LOWEST_DOOR = 0.3
_SQUARE = 1e-7


@dataclass(frozen=True, eq=False)
class Stacking:
    foot: Floats  # per strip: the level at which its load leaves it
    deck: Indices  # per strip: the deck there, or -1
    deck_surface: Floats
    upper: Indices  # a row for each pair of strips, one over the other
    lower: Indices
    area: Floats  # that their sections share in plan
    centroid: Floats

    def next_wall(self, strips: Strips) -> Floats:
        """Per strip: the level at which a wall over it starts."""
        level = np.full(len(strips), np.inf)
        most = self.area > (0.3 + HAIR) * (strips.width * strips.thickness)[self.upper]
        np.minimum.at(level, self.lower[most], self.foot[self.upper[most]])
        return level


def find_stacking(strips: Strips, decks: Sequence[Deck]) -> Stacking:
    walls = np.flatnonzero(strips.exists & ~strips.is_beam)
    base = np.array([lift.bottom for lift in strips.lifts])[strips.support[walls]]
    foot = strips.bottom.copy()
    # Masonry that starts high up either stands on something there, or spans a doorway.
    raised = foot[walls] - base > _LOWEST_DOOR + HAIR
    spanning = raised.copy()
    spanning[raised] = ~_is_perched(strips, decks, walls[raised])
    foot[walls[spanning]] = base[spanning]
    deck, surface = decks_underfoot(
        strips, decks, np.where(strips.is_beam, np.inf, foot), np.full(len(strips), HOVER)
    )
    pairs = _pairs(strips, walls, foot, _DEEPEST_FLOOR)
    loose = walls[
        ~np.isin(strips.support[walls], strips.support[np.union1d(pairs[0], np.flatnonzero(deck >= 0))])
    ]
    for index, roof in enumerate(decks):
        # A gable or a dormer's wall that stands on nothing else is framed into the slope that it touches.
        if not roof.is_flat and not roof.is_stair:
            strip = loose[shapely.dwithin(roof.outline, strips.bodies[loose], TOUCHING_M)]
            low, high = roof.heights.at(strips.centre[strip])
            on = (
                (foot[strip] > low - HOVER)
                & (foot[strip] < high)
                & (foot[strip] > roof.heights.low + _DEEPEST_FLOOR)
            )
            deck[strip[on]], surface[strip[on]] = index, foot[strip[on]]
    return Stacking(foot, deck, surface, *pairs)


def _is_perched(strips: Strips, decks: Sequence[Deck], raised: Indices) -> Flags:
    foot = np.full(len(strips), np.inf)
    foot[raised] = strips.bottom[raised]
    perched = decks_underfoot(strips, decks, foot, np.full(len(strips), TOUCHING_M))[0] >= 0
    upper, lower, _, _ = _pairs(strips, raised, foot, 2 * TOUCHING_M)
    perched[upper[strips.are_parallel(upper, lower) & ~strips.is_beam[lower]]] = True
    return np.asarray(perched[raised])


def _pairs(
    strips: Strips, strip: Indices, foot: Floats, gap: float
) -> tuple[Indices, Indices, Floats, Floats]:
    search, lower = strips.neighbours(strip, strips.sections[strip], foot[strip] - gap, foot[strip] - 0.025)
    upper = strip[search]
    # Two walls that run into each other at a junction, and end at one level, are side by side.
    beside = (strips.top[lower] > strips.top[upper] - 0.025) & ~strips.are_parallel(upper, lower)
    upper, lower = upper[~beside], lower[~beside]
    area, girth, centroid = shared_sections(strips, upper, lower)
    keep = area > 0.002 * girth
    return upper[keep], lower[keep], area[keep], centroid[keep]


def shared_sections(strips: Strips, a: Indices, b: Indices) -> tuple[Floats, Floats, Floats]:
    """Area, perimeter and centroid. Most strips are parallel or square, and share a rectangle."""
    along, across = strips.offsets(a, strips.section_centre[b])
    cosine, sine = (
        np.abs(dot(strips.along[a], strips.along[b])),
        np.abs(cross(strips.along[a], strips.along[b])),
    )
    reach_along = (cosine * strips.width[b] + sine * strips.thickness[b]) / 2
    reach_across = (sine * strips.width[b] + cosine * strips.thickness[b]) / 2
    start, end = (
        np.maximum(along - reach_along, -strips.width[a] / 2),
        np.minimum(along + reach_along, strips.width[a] / 2),
    )
    low, high = (
        np.maximum(across - reach_across, strips.low[a]),
        np.minimum(across + reach_across, strips.high[a]),
    )
    length, depth = np.maximum(end - start, 0), np.maximum(high - low, 0)
    area, girth = length * depth, 2 * (length + depth)
    centroid = strips.position(a, (low + high) / 2) + strips.along[a] * (start + end)[:, None] / 2
    askew = np.flatnonzero((np.minimum(cosine, sine) > _SQUARE) & (area > 0))
    shared = shapely.intersection(strips.sections[a[askew]], strips.sections[b[askew]])
    area[askew], girth[askew] = shapely.area(shared), shapely.length(shared)
    met = area[askew] > 0
    centroid[askew[met]] = shapely.get_coordinates(shapely.centroid(shared[met]))
    return area, girth, centroid
