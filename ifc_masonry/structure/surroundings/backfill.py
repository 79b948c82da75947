"""Which face of a wall below ground has soil against it."""

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import without_holes
from ifc_masonry.model.building import Indices
from ifc_masonry.structure.structure import Structure

_SHALLOWEST_FILL = 0.5
_BEYOND_THE_FACE = 0.6  # clear of insulation and facings that are modelled as walls of their own
_LOWEST_BASEMENT = 1.5  # a lower wall is a foundation, filled on both sides


def soil_sides(structure: Structure) -> Indices:
    """Per strip: -1 or +1 for the face that is filled against, else 0."""
    strips, restraints, level = structure.strips, structure.restraints, structure.ground.terrain
    sides = np.zeros(len(strips), np.intp)
    buried = (
        strips.exists & ~strips.is_beam & ~strips.is_column & (restraints.bottom < level - _SHALLOWEST_FILL)
    )
    buried &= strips.bottom < level
    if not buried.any():
        return sides
    # The basement is what its walls enclose, and whatever has a floor at their feet.
    walls = shapely.union_all(shapely.buffer(strips.bodies[buried], 0.05, join_style="mitre"))
    floors = [deck.outline for deck in structure.decks if deck.heights.high < level - _SHALLOWEST_FILL]
    enclosed = without_holes(walls)
    is_closed = enclosed.area > 2 * walls.area
    inside = enclosed if is_closed else shapely.union_all([enclosed, *floors])
    strip = np.flatnonzero(buried & (restraints.top - restraints.bottom > _LOWEST_BASEMENT))
    low, high = (
        shapely.intersects_xy(inside, *strips.position(strip, face).T)
        for face in (strips.body_low[strip] - _BEYOND_THE_FACE, strips.body_high[strip] + _BEYOND_THE_FACE)
    )
    sides[strip] = low.astype(np.intp) - high
    return sides
