"""Cuts a shell back to its wall's plan and top.

A member is an elevation drawn square across its wall. That overshoots a mitred end or a bevelled top.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.geometry.shapes import any_shadow, area_vectors, grouped, left_of, polygons_of, silhouette
from ifc_masonry.model.building import Floats, TriangleMesh
from ifc_masonry.model.scene import DrawnLift, Solid
from ifc_masonry.output.drawing.solids import ARC_STEP_M, footprint, upright_prism

_UNNOTICED_M = 0.005
_THINNEST_M = 1e-4
_UPRIGHT = 1e-3  # the z of a unit normal
_MOST_PLANES = 60  # a top with more, such as a rounded coping, is taken as flat

Plane = Floats  # (a, b, c) of z = a x + b y + c


class Cap(NamedTuple):
    """A flat or sloping face of a wall, seen from above."""

    region: BaseGeometry
    plane: Plane


class Trimmer:
    def __init__(self, lifts: Sequence[DrawnLift]) -> None:
        self._lifts = lifts
        self._caps: dict[int, list[Cap]] = {}

    def trimmed(self, shell: Solid, lift: int) -> TriangleMesh | None:
        """Returns the shell cut back to its lift, or None if it is to be drawn whole."""
        if shell.section is not None:
            return None
        if lift not in self._caps:
            self._caps[lift] = caps_of(self._lifts[lift].meshes)
        caps, proud = self._caps[lift], shell.body[1] - self._lifts[lift].solid.body[1]
        if _lies_under(shell, _grown(caps, proud + _UNNOTICED_M)):
            return None
        mesh = mesh_under(shell, _grown(caps, proud))
        return mesh if len(mesh.faces) else None  # a body of upright faces alone has no caps


def caps_of(meshes: Sequence[TriangleMesh]) -> list[Cap]:
    """Returns the faces that are seen from above, the highest first."""
    found = [each for mesh in meshes for each in _faces(mesh.triangles)]
    caps = [cap for _, cap in sorted(found, key=lambda each: -each[0])]
    return [cap for cap, seen in zip(caps, _uncovered(caps), strict=True) if seen.area > _THINNEST_M]


def _faces(triangles: Floats) -> Iterator[tuple[float, Cap]]:
    """Gives each lying face with its top level. Files wind faces either way, so undersides count too."""
    normals = area_vectors(triangles)
    lying = np.abs(normals[:, 2]) > np.maximum(_UPRIGHT * np.linalg.norm(normals, axis=1), 1e-10)
    faces, slopes = triangles[lying], -normals[lying, :2] / normals[lying, 2:]
    planes = np.column_stack([slopes, faces[:, 0, 2] - (slopes * faces[:, 0, :2]).sum(axis=1)])
    distinct, group = np.unique(planes.round(3) + 0.0, axis=0, return_inverse=True)
    if len(distinct) > _MOST_PLANES:
        top = float(triangles[..., 2].max())
        yield top, Cap(silhouette(triangles), np.array([0.0, 0.0, top]))
    elif len(distinct):
        for _, rows in grouped(group.ravel()):
            yield float(faces[rows, :, 2].max()), Cap(any_shadow(faces[rows, :, :2]), planes[rows[0]])


def _uncovered(caps: Sequence[Cap]) -> Iterator[BaseGeometry]:
    covered: BaseGeometry = shapely.Polygon()
    for cap in caps:
        yield cap.region.difference(covered)
        covered = covered.union(cap.region)


def _grown(caps: Sequence[Cap], proud: float) -> list[Cap]:
    """Returns the caps moved outwards by `proud`, without overlaps."""
    grown = [
        Cap(
            region.buffer(proud, join_style="mitre", mitre_limit=2),
            plane + np.array([0.0, 0.0, proud * np.sqrt(1 + plane[:2] @ plane[:2])]),
        )
        for region, plane in caps
    ]
    return [Cap(seen, cap.plane) for cap, seen in zip(grown, _uncovered(grown), strict=True)]


def _lies_under(solid: Solid, caps: Sequence[Cap]) -> bool:
    whole = footprint(solid, solid.body)
    if whole.difference(shapely.union_all([cap.region for cap in caps])).area > _THINNEST_M**2:
        return False
    top = np.array([0.0, 0.0, solid.outline.bounds[3]])
    low_caps = [cap for cap in caps if _rises(top - cap.plane, whole.intersection(cap.region))]
    return not low_caps or not any(
        _rises(high - cap.plane, base.intersection(cap.region))
        for base, _, high in _slices(solid)
        for cap in low_caps
    )


def _rises(plane: Plane, region: BaseGeometry) -> bool:
    return bool((_levels(plane, shapely.get_coordinates(region)) > 0).any())


def mesh_under(solid: Solid, caps: Sequence[Cap]) -> TriangleMesh:
    """Returns the part of a solid that lies under caps which do not overlap, as closed upright pieces."""
    vertices, faces, count = [np.empty((0, 3))], [np.empty((0, 3), np.intp)], 0
    for base, low, high in _slices(solid):
        for region, plane in caps:
            under = _where_positive(plane - low, base.intersection(region))
            room = plane - high + np.array([0.0, 0.0, 1e-7])  # so that equal tops fall on one side
            for part, top in ((_where_positive(room, under), high), (_where_positive(-room, under), plane)):
                if part.area > _THINNEST_M * part.length / 2:
                    piece = upright_prism(part, 0.0, 1.0)
                    plan, is_top = piece.vertices[:, :2], piece.vertices[:, 2] > 0
                    bottoms = _levels(low, plan)
                    tops = np.maximum(_levels(top, plan), bottoms + _THINNEST_M)
                    vertices.append(np.column_stack([plan, np.where(is_top, tops, bottoms)]))
                    faces.append(piece.faces + count)
                    count += len(plan)
    return TriangleMesh(np.concatenate(vertices), np.concatenate(faces))


def _slices(solid: Solid) -> Iterator[tuple[BaseGeometry, Plane, Plane]]:
    """Gives the plan, bottom and top of each slice. No corner of the outline lies inside one."""
    _, bottom, _, top = solid.outline.bounds
    edges = np.unique(shapely.get_coordinates(solid.outline)[:, 0])
    if not solid.is_straight:
        edges = np.union1d(edges, np.arange(edges[0], edges[-1], ARC_STEP_M))
    for start, end in pairwise(edges.tolist()):
        if end - start < _THINNEST_M:
            continue
        base, (first, last) = (
            footprint(solid, solid.body, (start, end)),
            solid.line(np.array([start, end]))[0],
        )
        slope = (last - first) / ((last - first) @ (last - first))
        share, level = np.append(slope, -slope @ first), np.array([0.0, 0.0, 1.0])  # of the way along
        for part in polygons_of(solid.outline.intersection(shapely.box(start, bottom - 1, end, top + 1))):
            s, z = shapely.get_coordinates(part).T
            near, far = z[s < (start + end) / 2], z[s >= (start + end) / 2]
            if len(near) and len(far):
                low = near.min() * level + (far.min() - near.min()) * share
                yield base, low, near.max() * level + (far.max() - near.max()) * share


def _where_positive(plane: Plane, region: BaseGeometry) -> BaseGeometry:
    corners = shapely.get_coordinates(region)
    levels = _levels(plane, corners)
    if not region.area or levels.max() <= 0:
        return shapely.Polygon()
    if levels.min() >= 0:
        return region
    steepness = float(np.hypot(*plane[:2]))
    uphill, reach = plane[:2] / steepness, 2 * float(np.hypot(*np.ptp(corners, axis=0)))
    on_the_line = corners[0] - uphill * levels[0] / steepness
    square = np.array([(0, -1), (1, -1), (1, 1), (0, 1)]) @ np.array([uphill, left_of(uphill)])
    return region.intersection(shapely.Polygon(on_the_line + reach * square))


def _levels(plane: Plane, points: Floats) -> Floats:
    return np.asarray(points @ plane[:2] + plane[2])
