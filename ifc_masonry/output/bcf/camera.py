"""A perspective camera, z up."""

import math
from dataclasses import dataclass

import numpy as np

from ifc_masonry.model.building import Floats

FIELD_OF_VIEW_DEG = 60  # across the picture; the most that BCF 2.1 allows
WIDTH, HEIGHT = 480, 360
FOCAL_PX = WIDTH / 2 / math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))
PITCH = math.radians(25)
_FILLED = 0.72  # of the picture, by what it looks at
_NEAREST_M = 6.0


@dataclass(frozen=True, eq=False)
class Camera:
    eye: Floats
    axes: Floats  # rows: to the right, up, and ahead

    def seen(self, points: Floats) -> Floats:
        return (points - self.eye) @ self.axes.T


def looking_at(points: Floats, bearing: float) -> Camera:
    """Returns a camera that sees every point from above, from the angle `bearing` to the x axis."""
    x, y, level, fall = math.cos(bearing), math.sin(bearing), math.cos(PITCH), math.sin(PITCH)
    axes = np.array([[-y, x, 0.0], [-x * fall, -y * fall, level], [-x * level, -y * level, -fall]])
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    seen = (points - middle) @ axes.T
    needed = np.abs(seen[:, :2]) * (2 * FOCAL_PX / _FILLED) / (WIDTH, HEIGHT) - seen[:, 2:]
    return Camera(middle - axes[2] * max(float(needed.max()), _NEAREST_M), axes)
