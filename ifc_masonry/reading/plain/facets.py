"""Solids that the file gives face by face."""

from collections.abc import Iterable, Sequence

from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.plain.polyhedra import Point, Polyhedron, dot, normal_of, require

_Loops = list[list[Point]]  # of one face: its outline, then its holes


def shell(face_set: Entity, scale: float) -> Polyhedron:
    return _welded(map(_loops, face_set[0]), scale)


def tessellation(item: Entity, scale: float) -> Polyhedron:
    require(not getattr(item, "PnIndex", None))
    points = dict(enumerate(item.Coordinates.CoordList, start=1))
    faces: Iterable[Sequence[Sequence[int]]]
    if item.is_a() == "IfcTriangulatedFaceSet":
        faces = ([triangle] for triangle in item.CoordIndex)
    else:
        faces = ([face[0], *(face[1] if len(face) > 1 else ())] for face in item.Faces)
    return _welded(([[points[index] for index in ring] for ring in face] for face in faces), scale)


def _loops(face: Entity) -> _Loops:
    require(face.is_a() == "IfcFace" or face.FaceSurface.is_a() == "IfcPlane")
    bounds = face.get_argument(0)
    if len(bounds) > 1:
        bounds = sorted(bounds, key=lambda bound: bound.is_a() != "IfcFaceOuterBound")
    loops = []
    for bound in bounds:
        loop, is_forward = bound.get_argument(0), bound.get_argument(1)
        require(isinstance(is_forward, bool))
        loops.append(_corners(loop)[:: 1 if is_forward else -1])
    return loops


def _corners(loop: Entity) -> list[Point]:
    if loop.is_a() == "IfcPolyLoop":
        return [point.get_argument(0) for point in loop.get_argument(0)]
    starts, ends = zip(*map(_straight_edge, loop.EdgeList), strict=True)
    require(ends == starts[1:] + starts[:1])
    return list(starts)


def _straight_edge(oriented: Entity) -> list[Point]:
    edge = oriented[2]
    curve = edge[2]
    if curve.is_a() == "IfcTrimmedCurve":
        curve = curve[0]
    require(curve.is_a() == "IfcLine" or (curve.is_a() == "IfcPolyline" and len(curve[0]) == 2))
    return [edge[0][0][0], edge[1][0][0]][:: 1 if oriented[3] else -1]


def _welded(faces: Iterable[_Loops], scale: float) -> Polyhedron:
    numbers: dict[Point, int] = {}
    numbered = [
        [[numbers.setdefault(point, len(numbers)) for point in loop] for loop in face] for face in faces
    ]
    points: list[Point] = [(x * scale, y * scale, z * scale) for x, y, z in numbers]
    for outline, *holes in numbered:
        for hole in holes:
            if dot(normal_of(points, outline), normal_of(points, hole)) > 0:  # as Revit writes them
                hole.reverse()
    return Polyhedron(points, numbered)
