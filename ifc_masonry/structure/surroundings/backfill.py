"""Finds which face of a wall below ground has soil against it."""

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import without_holes
from ifc_masonry.model.building import Indices
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.thresholds import surroundings


def soil_sides(structure: Structure) -> Indices:
    """Returns -1 or +1 for the face of each strip that has soil against it, and 0 if neither has."""
    strips, restraints, level = structure.strips, structure.restraints, structure.ground.terrain
    sides = np.zeros(len(strips), np.intp)
    deep = level - surroundings.SHALLOWEST_FILL_M
    buried = strips.exists & ~strips.is_beam & ~strips.is_column
    buried &= (restraints.bottom < deep) & (strips.bottom < level)
    if not buried.any():
        return sides
    # The basement is what its walls enclose, and whatever has a floor at their feet.
    walls = shapely.union_all(
        shapely.buffer(strips.bodies[buried], surroundings.BASEMENT_GAP_M, join_style="mitre")
    )
    floors = [deck.outline for deck in structure.decks if deck.heights.high < deep]
    enclosed = without_holes(walls)
    is_closed = enclosed.area > surroundings.ENCLOSING_RATIO * walls.area
    inside = enclosed if is_closed else shapely.union_all([enclosed, *floors])
    strip = np.flatnonzero(buried & (restraints.top - restraints.bottom > surroundings.LOWEST_BASEMENT_M))
    out = surroundings.SOIL_FROM_FACE_M
    faces = (strips.body_low[strip] - out, strips.body_high[strip] + out)
    low, high = (shapely.intersects_xy(inside, *strips.position(strip, face).T) for face in faces)
    sides[strip] = low.astype(np.intp) - high
    return sides
