"""IFC geometry items, and the five ways in which exporters write one and the same wall."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from sample_models.document import Document, Entity
from sample_models.shapes import (
    ORIGIN,
    TOLERANCE,
    UP,
    XY,
    XYZ,
    Frame,
    Outline,
    elevation_under,
    normalised,
    rectangle,
    without_repeats,
)

# The representation type that goes with each kind of wall body.
WALL_BODIES = {
    "extrusion": "SweptSolid",
    "mapped": "SweptSolid",
    "clipped": "Clipping",
    "brep": "Brep",
    "tessellated": "Tessellation",
}
IDENTITY = Frame()


def polyline(document: Document, points: Outline) -> Entity:
    return document.shared("IfcPolyline", [document.point(point) for point in points])


def loop(document: Document, outline: Outline) -> Entity:
    points = without_repeats(outline)
    return polyline(document, [*points, points[0]])


def outline_profile(document: Document, outline: Outline, holes: Sequence[Outline] = ()) -> Entity:
    outer = loop(document, outline)
    if not holes:
        return document.shared("IfcArbitraryClosedProfileDef", "AREA", None, outer)
    inner = [loop(document, hole) for hole in holes]
    return document.shared("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, inner)


def rectangle_profile(document: Document, centre: XY, x_size: float, y_size: float) -> Entity:
    if min(x_size, y_size) <= 0:
        raise ValueError(f"sizes must be positive, not {x_size} and {y_size}")
    position = document.shared("IfcAxis2Placement2D", document.point(centre), None)
    sizes = document.length(x_size), document.length(y_size)
    return document.shared("IfcRectangleProfileDef", "AREA", None, position, *sizes)


def circle_profile(document: Document, diameter: float) -> Entity:
    position = document.shared("IfcAxis2Placement2D", document.point((0.0, 0.0)), None)
    return document.shared("IfcCircleProfileDef", "AREA", None, position, document.length(diameter / 2))


def extrusion(
    document: Document, profile: Entity, depth: float, frame: Frame = IDENTITY, direction: XYZ = UP
) -> Entity:
    if depth <= 0:
        raise ValueError(f"a height or thickness must be positive, not {depth}")
    position = document.axes(frame)
    return document.new(
        "IfcExtrudedAreaSolid", profile, position, document.direction(direction), document.length(depth)
    )


def upright_extrusion(document: Document, profile: Entity, thickness: float) -> Entity:
    """An elevation drawn as (x, height), thickened equally to both sides."""
    return extrusion(document, profile, thickness, Frame.upright(thickness / 2))


def representation_map(document: Document, representation: Entity) -> Entity:
    return document.new("IfcRepresentationMap", document.axes(IDENTITY), representation)


def mapped_body(document: Document, source: Entity) -> Entity:
    """A body that shows the representation map `source` in place."""
    target = document.shared("IfcCartesianTransformationOperator3D", None, None, document.point(ORIGIN))
    item = document.shared("IfcMappedItem", source, target)
    return document.representation("Body", "MappedRepresentation", [item])


def wall_solid(document: Document, body: str, top: Outline, thickness: float) -> tuple[Entity, str]:
    """The solid under the edge `top`, along x and centred on y = 0, with its representation type."""
    if body not in WALL_BODIES:
        raise ValueError(f"body must be one of {', '.join(WALL_BODIES)}, not {body!r}")
    kind = WALL_BODIES[body]
    if kind == "Clipping":
        return _clipped_wall(document, top, thickness), kind
    if kind == "SweptSolid":
        if len({height for _, height in top}) == 1:
            return _plain_wall(document, top[-1][0], top[0][1], thickness), kind
        return upright_extrusion(document, outline_profile(document, elevation_under(top)), thickness), kind
    vertices, faces = _polyhedron(elevation_under(top), thickness, triangles=kind == "Tessellation")
    if kind == "Brep" or document.is_ifc2x3:  # IFC2X3 has no face sets: its meshes are Breps of triangles
        return _brep(document, vertices, faces), "Brep"
    points = document.new("IfcCartesianPointList3D", [[document.length(c) for c in v] for v in vertices])
    indices = [[index + 1 for index in face] for face in faces]
    return document.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=indices), kind


def _plain_wall(document: Document, length: float, height: float, thickness: float) -> Entity:
    return extrusion(document, rectangle_profile(document, (length / 2, 0.0), length, thickness), height)


def _clipped_wall(document: Document, top: Outline, thickness: float) -> Entity:
    """A wall made too tall, then cut down by one half space for each stretch of its top."""
    solid = _plain_wall(document, top[-1][0], max(height for _, height in top) + 1.0, thickness)
    for (s0, h0), (s1, h1) in pairwise(top):
        if s1 - s0 < TOLERANCE:
            continue
        slope = (h1 - h0) / (s1 - s0)
        frame = Frame((s0, 0.0, h0), normalised((1.0, 0.0, slope)), normalised((-slope, 0.0, 1.0)))
        plane = document.new("IfcPlane", document.axes(frame))
        if all(h <= h0 + slope * (s - s0) + TOLERANCE for s, h in top):
            waste = document.new("IfcHalfSpaceSolid", plane, False)
        else:  # unbounded, this plane would also cut a higher part of the wall
            boundary = loop(document, rectangle(s0, -thickness, s1, thickness))
            position = document.axes(IDENTITY)
            waste = document.new("IfcPolygonalBoundedHalfSpace", plane, False, position, boundary)
        solid = document.new("IfcBooleanClippingResult", "DIFFERENCE", solid, waste)
    return solid


def _polyhedron(elevation: Outline, thickness: float, triangles: bool) -> tuple[list[XYZ], list[list[int]]]:
    """Vertices, and faces that run anticlockwise seen from outside."""
    count = len(elevation)
    vertices = [(s, y, height) for y in (-thickness / 2, thickness / 2) for s, height in elevation]
    right = _triangulate(elevation) if triangles else [list(range(count))]
    faces = right + [[index + count for index in reversed(face)] for face in right]
    for a, b in pairwise([*range(count), 0]):
        quad = [b, a, a + count, b + count]
        faces += [quad[:3], [quad[0], *quad[2:]]] if triangles else [quad]
    return vertices, faces


def _triangulate(outline: Outline) -> list[list[int]]:
    def index_of(point: Sequence[float]) -> int:
        return min(range(len(outline)), key=lambda index: math.dist(outline[index], point))

    pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(shapely.Polygon(outline)))
    return [[index_of(p) for p in shapely.get_coordinates(piece)[:3]] for piece in shapely.get_parts(pieces)]


def _brep(document: Document, vertices: Sequence[XYZ], faces: Sequence[Sequence[int]]) -> Entity:
    points = [document.point(vertex) for vertex in vertices]
    loops = [document.new("IfcPolyLoop", [points[index] for index in face]) for face in faces]
    bounds = [document.new("IfcFaceOuterBound", poly_loop, True) for poly_loop in loops]
    shell = document.new("IfcClosedShell", [document.new("IfcFace", [bound]) for bound in bounds])
    return document.new("IfcFacetedBrep", shell)
