"""Tells the openings that go through a leaf from the recesses, reveals and ducts that only thin it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.geometry.shapes import Depths, polygons_of, silhouette, slice_at, without_holes
from ifc_masonry.model.building import Floats, TriangleMesh
from ifc_masonry.structure.thresholds import walls
from ifc_masonry.structure.walls.ducts import Duct
from ifc_masonry.structure.walls.frames import Frame
from ifc_masonry.structure.walls.leaves import Ply


@dataclass(frozen=True, eq=False)
class Recess:
    outline: BaseGeometry  # on the elevation
    low: float
    high: float


def cut_by_openings(
    openings: Sequence[TriangleMesh], frame: Frame, core: Ply
) -> tuple[BaseGeometry, tuple[Recess, ...], tuple[Duct, ...]]:
    holes: list[BaseGeometry] = []
    recesses: list[Recess] = []
    ducts: list[Duct] = []
    web = min(walls.THINNEST_WEB_M, core.thickness / 2)
    for opening in openings:
        local = frame.to_local(opening.triangles)
        depths = Depths(local)
        low, high = max(depths.low, core.low), min(depths.high, core.high)
        if high - low < walls.SHALLOWEST_CUT_M:
            continue
        outline = silhouette(local)
        if min(low - core.low, core.high - high) >= web:
            ducts.append(Duct(silhouette(local[..., [0, 2, 1]]), *outline.bounds[1::2]))
        elif core.thickness - (high - low) >= web:
            recesses.append(Recess(outline, low, high))
        elif depths.is_prism or frame.radius:
            holes.append(outline)
        else:
            holes.append(_clear_part(local, low + web / 2, high - web / 2))
            recesses += _reveals(outline, holes[-1], depths, core)
    return shapely.union_all(holes), tuple(recesses), tuple(ducts)


def _clear_part(local: Floats, low: float, high: float) -> BaseGeometry:
    # The odd fractions keep a slice off the round figures at which reveals step.
    levels = (low + (high - low) * share for share in (0.003, 0.497, 0.997))
    return shapely.intersection_all([without_holes(slice_at(local, level)) for level in levels])


def _reveals(outline: BaseGeometry, hole: BaseGeometry, depths: Depths, core: Ply) -> Iterator[Recess]:
    """Yields the stepped or splayed jambs beside an opening, as recesses."""
    if not hole.is_empty:
        outline = outline.difference(shapely.box(hole.bounds[0], -1e6, hole.bounds[2], 1e6))
    for jamb in polygons_of(outline):
        near, far = depths.at(shapely.get_coordinates(jamb.representative_point()))
        low, high = max(float(near[0]), core.low), min(float(far[0]), core.high)
        if high - low > walls.SHALLOWEST_CUT_M and jamb.bounds[2] - jamb.bounds[0] > walls.NARROWEST_REVEAL_M:
            yield Recess(jamb, low, high)
