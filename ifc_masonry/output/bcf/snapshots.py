"""A picture of a failing wall among its neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from ifc_masonry.model.building import Floats
from ifc_masonry.model.results import Member
from ifc_masonry.model.scene import DrawnFloor, Solid
from ifc_masonry.output.bcf.camera import FOCAL_PX, Camera
from ifc_masonry.output.bcf.faces import Faces, faces_of, upright_faces
from ifc_masonry.output.bcf.raster import Raster
from ifc_masonry.output.bcf.viewpoints import Surroundings, Viewpoint
from ifc_masonry.output.drawing.palette import NOT_MASONRY, REQUIRED, band_of
from ifc_masonry.output.drawing.solids import in_plan
from ifc_masonry.output.wording import Wording

_MOST_NEIGHBOURS = 14
_MOST_LABELS = 5
_LABELLED_PX, _ABOVE_PX = 75, 18
_STUMP_M = 0.15  # what is left of a wall that is in the way


class Snapshots:
    def __init__(self, surroundings: Surroundings, words: Wording) -> None:
        self._parts, self._words = surroundings.parts, words
        self._faces = lru_cache(maxsize=2048)(self._faces_under)

    def png(self, view: Viewpoint, failing: Sequence[tuple[Member, Solid]]) -> bytes:
        """Returns the picture of a view. `failing` are the members with their shells, worst first."""
        raster = Raster(view.camera)
        for member, shell in failing:
            raster.paint(faces_of(shell), band_of(member.status, member.utilisation))
        cuts = [(part, view.cut_m, REQUIRED) for part in view.own]
        cuts += [(part, view.cut_m, NOT_MASONRY) for part in view.neighbours[:_MOST_NEIGHBOURS]]
        for index in view.in_the_way:
            if not isinstance(part := self._parts[index], DrawnFloor):
                cuts.append((index, part.solid.outline.bounds[1] + _STUMP_M, NOT_MASONRY))
        for index, level, band in cuts:
            if faces := self._faces(index, round(level, 2)):
                raster.paint(faces, band)
        for member, shell in failing[:_MOST_LABELS]:
            text = f"{member.mark}  {self._words.number(member.utilisation, 2)}"
            raster.label(_label_point(shell, view.camera), text.strip())
        return raster.png()

    def _faces_under(self, index: int, level: float) -> Faces | None:
        part = self._parts[index]
        if isinstance(part, DrawnFloor):
            if not (part.is_flat and part.level_m < level):
                return None
            return upright_faces(part.outline, part.level_m - part.thickness_m, part.level_m)
        solid = part.solid
        start, bottom, end, top = solid.outline.bounds
        if top > level:
            solid = replace(solid, outline=solid.outline.intersection(shapely.box(start, bottom, end, level)))
        return faces_of(solid) if solid.outline.area else None


def _label_point(shell: Solid, camera: Camera) -> Floats:
    """Returns a point on the member, or over one so small that the label would cover it."""
    inside, (start, bottom, end, top) = shell.outline.representative_point(), shell.outline.bounds
    point = np.append(in_plan(shell, np.array([[inside.x, sum(shell.body) / 2]])), inside.y)
    pixel_m = float(camera.seen(point)[2]) / FOCAL_PX
    if min(end - start, top - bottom) < _LABELLED_PX * pixel_m:
        point[2] = top + _ABOVE_PX * pixel_m
    return point
