"""Cuts a solid with a plane, as a roof cuts a gable."""

import math

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.plain.extrusions import corners_of
from ifc_masonry.reading.plain.placements import Placements, moved
from ifc_masonry.reading.plain.polyhedra import (
    SHORTEST_EDGE_M,
    Face,
    Point,
    Polyhedron,
    Ring,
    dot,
    normal_of,
    require,
    sides,
)

_TOUCHING_M = 5e-7


def clipped(solid: Polyhedron, half_space: Entity, placements: Placements, scale: float) -> Polyhedron:
    """Returns the solid less a half-space. A boundary is plain only if it spares nothing beyond the plane."""
    is_bounded = half_space.is_a() == "IfcPolygonalBoundedHalfSpace"
    require(is_bounded or half_space.is_a() == "IfcHalfSpaceSolid")
    require(half_space.BaseSurface.is_a() == "IfcPlane" and isinstance(half_space.AgreementFlag, bool))
    plane = placements.of(half_space.BaseSurface.Position)
    outwards = -plane[2, :3] if half_space.AgreementFlag else plane[2, :3]
    heights = (np.array(solid.points) - plane[3, :3]) @ outwards
    heights[abs(heights) < _TOUCHING_M] = 0
    require(heights.min() < 0 and (abs(heights[heights != 0]) > SHORTEST_EDGE_M).all())
    cut = _Cut(solid.points, heights.tolist())
    faces = [kept for face in solid.faces if (kept := cut.rest_of(face))]
    if is_bounded:
        into_boundary = np.asarray(np.linalg.inv(placements.of(half_space.Position)), np.float64)
        boundary = shapely.Polygon(corners_of(half_space.PolygonalBoundary, scale)[:, :2])
        require(boundary.is_valid)
        plan = moved(cut.points, into_boundary)[:, :2]
        lost = [shapely.MultiPoint(plan[piece]).convex_hull for piece in cut.lost]
        require(shapely.covers(boundary.buffer(_TOUCHING_M), lost).all())
    caps = _gaps(faces)
    require(all(dot(normal_of(cut.points, cap), outwards.tolist()) > 0 for cap in caps))
    faces += [[cap] for cap in caps]
    require(not any(_runs_straight_on(cut.points, ring) for face in faces for ring in face))
    used = sorted({number for face in faces for ring in face for number in ring})
    renumbered = {number: place for place, number in enumerate(used)}
    return Polyhedron(
        [cut.points[number] for number in used],
        [[[renumbered[number] for number in ring] for ring in face] for face in faces],
    )


class _Cut:
    def __init__(self, points: list[Point], heights: list[float]) -> None:
        self.points, self._heights = list(points), heights  # what has a positive height goes
        self.lost: list[Ring] = []
        self._crossings: dict[tuple[int, int], int] = {}

    def rest_of(self, face: Face) -> Face:
        heights = self._heights
        if all(heights[number] <= 0 for number in face[0]):
            return face if any(heights[number] for number in face[0]) else []
        ring = []
        for start, end in sides(face[0]):
            ring.append(start)
            if heights[start] * heights[end] < 0:
                ring.append(self._crossing(min(start, end), max(start, end)))
        self.lost.append([number for number in ring if heights[number] >= 0])
        exits = sum(heights[start] < 0 <= heights[end] for start, end in sides(ring))
        if not exits:
            return []
        require(exits == 1 and all(heights[number] < 0 for hole in face[1:] for number in hole))
        kept = {end for side in sides(ring) if min(heights[side[0]], heights[side[1]]) < 0 for end in side}
        return [[number for number in ring if number in kept], *face[1:]]

    def _crossing(self, start: int, end: int) -> int:
        if (start, end) not in self._crossings:
            share = self._heights[start] / (self._heights[start] - self._heights[end])
            ends = zip(self.points[start], self.points[end], strict=True)
            self._crossings[start, end] = len(self.points)
            self.points.append([a + (b - a) * share for a, b in ends])
            self._heights.append(0.0)
        return self._crossings[start, end]


def _runs_straight_on(points: list[Point], ring: Ring) -> bool:
    """After a cut the kernel drops such a corner, and merges the faces that meet at it."""
    corners = zip(ring, ring[1:] + ring[:1], ring[2:] + ring[:2], strict=True)
    return any(
        math.hypot(*normal_of(points, [a, b, c])) < SHORTEST_EDGE_M * math.dist(points[a], points[c])
        for a, b, c in corners
    )


def _gaps(faces: list[Face]) -> list[Ring]:
    """Returns the rings that would close the surface."""
    edges = {edge for face in faces for ring in face for edge in sides(ring)}
    loose = sorted((end, start) for start, end in edges if (end, start) not in edges)
    following = dict(loose)
    require(len(following) == len(loose))
    rings = []
    while following:
        ring = [next(iter(following))]
        while (number := following.pop(ring[-1])) != ring[0]:
            ring.append(number)
        rings.append(ring)
    return rings
