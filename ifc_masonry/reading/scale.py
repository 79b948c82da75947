"""Finds sizes that no building has: a wrong unit of length, or one spoilt body."""

from collections.abc import Iterable

import numpy as np

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.model.building import Mesh

LARGEST_BODY_M = 2000.0
_TYPICAL_SIZE_M = (0.05, 500.0)  # of the middle element, by its longest side


def size_of(mesh: Mesh) -> float:
    return float(np.ptp(mesh.vertices, axis=0).max())


def refuse_wrong_scale(meshes: Iterable[Mesh], model_name: str) -> None:
    """Millimetres read as metres would be cut into strips for hours, and the reverse would weigh nothing."""
    sizes = [size_of(mesh) for mesh in meshes]
    least, most = _TYPICAL_SIZE_M
    if sizes and not least <= (typical := float(np.median(sizes))) <= most:
        raise InputError(message("files.wrong_scale", path=model_name, size=typical))
