"""The largest body that is measured. One past a limit costs only itself, and what may carry it."""

import numpy as np

from ifc_masonry.messages import Message, message
from ifc_masonry.model.building import TriangleMesh

LARGEST_BODY_M = 2000.0
MOST_VERTICES = 100_000
# Of all the sides together. The load on a wall spreads as far as the wall is high.
LARGEST_SIDES_M2 = 100_000.0


def size_of(mesh: TriangleMesh) -> float:
    return float(np.ptp(mesh.vertices, axis=0).max())


def excess_of(mesh: TriangleMesh) -> Message | None:
    """Returns the limit that a body is past."""
    if (count := len(mesh.vertices)) > MOST_VERTICES:
        return message("model.too_many_vertices", count=count, limit=MOST_VERTICES)
    if (size := size_of(mesh)) > LARGEST_BODY_M:
        return message("model.too_long", size=size, limit=LARGEST_BODY_M)
    if size**2 * len(mesh.faces) > LARGEST_SIDES_M2 and (area := _sides_m2(mesh)) > LARGEST_SIDES_M2:
        return message("model.too_much_face", area=area, limit=LARGEST_SIDES_M2)
    return None


def _sides_m2(mesh: TriangleMesh) -> float:
    """Returns the area of the faces that are steeper than 45 degrees."""
    a, b, c = mesh.triangles.transpose(1, 0, 2)
    x, y, z = np.cross(b - a, c - a).T / 2
    upright = np.hypot(x, y)
    return float(upright[upright > np.abs(z)].sum())
