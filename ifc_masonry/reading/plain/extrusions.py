"""Extrusions of profiles with straight sides."""

import math
from itertools import pairwise

import numpy as np
from ifcopenshell import entity_instance as Entity

from ifc_masonry.model.building import Floats
from ifc_masonry.reading.plain.placements import Placements, direction, moved
from ifc_masonry.reading.plain.polyhedra import Point, Polyhedron, normal_of, require, sides

_SAME_POINT_M = 1e-9


def extrusion(item: Entity, placements: Placements, scale: float) -> Polyhedron:
    profile, position, towards, depth = (item[index] for index in range(4))
    rise = np.multiply(direction(towards), depth * scale)
    require(towards and depth > 0)
    outlines = _outlines(profile, placements, scale)
    base = np.concatenate(outlines)
    points, count = base.tolist(), len(base)
    rings: list[list[int]] = []
    start = 0
    for outline in outlines:
        ring = list(range(start, start := start + len(outline)))
        faces_forward = normal_of(points, ring)[2] * rise[2] > 0
        rings.append(ring if faces_forward != bool(rings) else ring[::-1])
    faces = [[ring[::-1] for ring in rings], [[number + count for number in ring] for ring in rings]]
    faces += [[[a, b, b + count, a + count]] for ring in rings for a, b in sides(ring)]
    return Polyhedron(moved(np.concatenate([base, base + rise]), placements.of(position)).tolist(), faces)


def corners_of(curve: Entity, scale: float) -> Floats:
    """Returns the corners of a closed curve in the plane z = 0."""
    path = [(x * scale, y * scale, 0.0) for x, y in _path(curve)]
    corners = [start for start, end in pairwise(path) if math.dist(start, end) > _SAME_POINT_M]
    require(len(corners) > 2 and math.dist(path[0], path[-1]) <= _SAME_POINT_M)
    return np.array(corners)


def _outlines(profile: Entity, placements: Placements, scale: float) -> list[Floats]:
    kind = profile.is_a()
    require(profile[0] == "AREA")
    if kind == "IfcRectangleProfileDef":
        x, y = profile[3] * scale / 2, profile[4] * scale / 2
        require(x > 0 and y > 0)
        return [moved([(-x, -y, 0), (x, -y, 0), (x, y, 0), (-x, y, 0)], placements.of(profile[2]))]
    if kind == "IfcArbitraryClosedProfileDef":
        return [corners_of(profile[2], scale)]
    require(kind == "IfcArbitraryProfileDefWithVoids")
    return [corners_of(curve, scale) for curve in (profile[2], *profile[3])]


def _path(curve: Entity) -> list[Point]:
    kind = curve.is_a()
    if kind == "IfcPolyline":
        return [point[0] for point in curve[0]]
    if kind == "IfcIndexedPolyCurve":
        points, segments = curve[0][0], curve[1]
        if segments is None:
            return list(points)
        require(all(segment.is_a() == "IfcLineIndex" and min(segment[0]) > 0 for segment in segments))
        pieces = [[points[index - 1] for index in segment[0]] for segment in segments]
    else:
        require(kind == "IfcCompositeCurve")
        pieces = [_path(segment.ParentCurve)[:: 1 if segment.SameSense else -1] for segment in curve[0]]
    require(all(math.dist(one[-1], other[0]) <= _SAME_POINT_M for one, other in pairwise(pieces)))
    return [point for piece in pieces for point in piece]
