"""Finds sizes that no building has, which mean a wrong unit of length."""

from collections.abc import Iterable

import numpy as np

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.model.building import TriangleMesh
from ifc_masonry.reading.bodies.limits import LARGEST_BODY_M

_TYPICAL_SIZE_M = (0.05, 500.0)  # of the middle element, by its longest side
_THICKEST_M = 10.0  # by its shortest side: a long wall is still thin, or low


def refuse_wrong_scale(meshes: Iterable[TriangleMesh], model_name: str) -> None:
    """Millimetres read as metres would be cut into strips for hours, and the reverse would weigh nothing."""
    sides = [np.sort(np.ptp(mesh.vertices, axis=0)) for mesh in meshes]
    if not sides:
        return
    (least, most), (thickness, _, typical) = _TYPICAL_SIZE_M, np.median(sides, axis=0)
    if typical < least or (typical > most and (thickness > _THICKEST_M or typical > LARGEST_BODY_M)):
        raise InputError(message("files.wrong_scale", path=model_name, size=float(typical)))
