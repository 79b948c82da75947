"""Grows and shrinks outlines with square corners, in memory that follows the number of their vertices."""

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from ifc_masonry.geometry.shapes import HAIR, Shapes, cross, dot, left_of, polygons_of, without_holes
from ifc_masonry.model.building import Floats

_MOST_NEIGHBOURS = 100_000  # pairs of vertices near enough for their moved edges to cross
_MITRE_LIMIT = 5.0  # shapely's: a corner is cut off this many offsets from its vertex
_EDGES_AT_ONCE = 16


def offset(shape: BaseGeometry, *distances: float) -> BaseGeometry:
    """Returns the shape moved by each distance in turn, outwards if it is positive.

    A buffer holds every crossing of the moved edges at once, which on a jagged outline takes gigabytes.
    """
    for distance in distances:
        if _is_crowded(shape, abs(distance)):
            shape = offset_in_pieces(shape, distance)
        else:
            shape = shape.buffer(distance, join_style="mitre")
    return shape


def _is_crowded(shape: BaseGeometry, reach: float) -> bool:
    if int(shapely.get_num_coordinates(shape)) ** 2 <= _MOST_NEIGHBOURS:
        return False
    tree = KDTree(shapely.get_coordinates(shape))
    return bool(tree.count_neighbors(tree, 2 * reach) > _MOST_NEIGHBOURS)


def offset_in_pieces(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """Returns the offset shape, merging its margin piece by piece to keep the memory small."""
    margins = []
    for ring in shapely.get_rings(shapely.orient_polygons(list(polygons_of(shape)))):
        pieces = _swept(shapely.get_coordinates(shapely.remove_repeated_points(ring))[:-1], distance)
        while len(pieces) > 1:
            groups = np.array_split(pieces, -(-len(pieces) // _EDGES_AT_ONCE))
            pieces = np.array([shapely.union_all(group) for group in groups])
        margins.append(pieces[0])
    margin = shapely.union_all(margins)
    moved = shape.union(margin) if distance > 0 else shape.difference(margin)
    whole = shapely.MultiPolygon([part for part in polygons_of(moved) if part.area > HAIR])
    return without_holes(whole, HAIR).simplify(10 * HAIR)


def _swept(points: Floats, distance: float) -> Shapes:
    """Returns, in order round a ring, the band that each edge sweeps and the wedge at each open corner."""
    reach, ends = abs(distance), np.roll(points, -1, axis=0)
    along = (ends - points) / np.hypot(*(ends - points).T)[:, None]
    out = -np.sign(distance) * left_of(along)
    next_along, next_out = np.roll(along, -1, axis=0), np.roll(out, -1, axis=0)
    bands = np.stack([points, ends, ends + reach * out, points + reach * out], axis=1)
    half_turn = np.arctan2(np.abs(cross(along, next_along)), dot(along, next_along)) / 2
    to_the_cut = (_MITRE_LIMIT - np.cos(half_turn)) / np.maximum(np.sin(half_turn), HAIR)
    run = np.minimum(np.tan(half_turn), to_the_cut)[:, None]
    corners = [0 * out, out, out + run * along, next_out - run * next_along, next_out]
    wedges = ends[:, None] + reach * np.stack(corners, axis=1)
    pieces = np.array([shapely.multipoints(bands), shapely.multipoints(wedges)], dtype=object).T
    opens = distance * cross(along, next_along) > 0
    pieces = shapely.convex_hull(pieces[np.stack([np.ones_like(opens), opens], axis=1)])
    # They overlap by a hair, so that no crack is left between them.
    return np.asarray(shapely.buffer(pieces, HAIR, cap_style="square", join_style="mitre"))
