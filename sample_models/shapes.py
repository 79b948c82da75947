"""Frames and outlines as plain numbers, in metres. Nothing here knows IFC."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

XY = tuple[float, float]
XYZ = tuple[float, float, float]
Outline = Sequence[XY]

ORIGIN: XYZ = (0.0, 0.0, 0.0)
EAST: XYZ = (1.0, 0.0, 0.0)
UP: XYZ = (0.0, 0.0, 1.0)
DOWN: XYZ = (0.0, 0.0, -1.0)
TOLERANCE = 1e-9


@dataclass(frozen=True)
class Frame:
    """A right-handed set of axes."""

    origin: XYZ = ORIGIN
    x_axis: XYZ = EAST
    z_axis: XYZ = UP

    @classmethod
    def along(cls, start: XY, end: XY, level: float) -> "Frame":
        """The level frame at `start` whose x points at `end`, so that y points left."""
        return cls((*start, level), normalised((end[0] - start[0], end[1] - start[1], 0.0)))

    @classmethod
    def upright(cls, y: float) -> "Frame":
        """The plane at `y` in which an elevation is drawn as (x, height). Its z runs towards -y."""
        return cls((0.0, y, 0.0), EAST, (0.0, -1.0, 0.0))

    def local_direction(self, direction: XYZ) -> XYZ:
        y_axis = cross(self.z_axis, self.x_axis)
        return dot(direction, self.x_axis), dot(direction, y_axis), dot(direction, self.z_axis)

    def local_xy(self, point: XYZ) -> XY:
        return self.local_direction(minus(point, self.origin))[:2]


def minus(a: XYZ, b: XYZ) -> XYZ:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def dot(a: XYZ, b: XYZ) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: XYZ, b: XYZ) -> XYZ:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normalised(vector: XYZ) -> XYZ:
    length = math.hypot(*vector)
    if length < TOLERANCE:
        raise ValueError("the points coincide, so they give no direction")
    return vector[0] / length, vector[1] / length, vector[2] / length


def rectangle(x0: float, y0: float, x1: float, y1: float) -> list[XY]:
    """The outline between two opposite corners."""
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def without_repeats(outline: Outline) -> list[XY]:
    """The outline with no point given twice in a row, and not closed."""
    following = [*outline[1:], outline[0]]
    return [a for a, b in zip(outline, following, strict=True) if math.dist(a, b) > TOLERANCE]


def upward_normal(outline: Sequence[XYZ]) -> XYZ:
    """The normal of a flat outline that is not vertical."""
    spokes = [minus(point, outline[0]) for point in outline]
    # Summing a fan of triangles also serves concave outlines.
    areas = [cross(spokes[i], spokes[i + 1]) for i in range(len(spokes) - 1)]
    x, y, z = normalised((sum(a[0] for a in areas), sum(a[1] for a in areas), sum(a[2] for a in areas)))
    if abs(z) < 1e-6 or any(abs(dot(spoke, (x, y, z))) > 1e-3 for spoke in spokes):
        raise ValueError("the outline must lie in one plane, and that plane must not be vertical")
    return (x, y, z) if z > 0 else (-x, -y, -z)


def wall_top(length: float, height: float, top_profile: Outline | None) -> list[XY]:
    """The top edge from end to end. An end that the profile does not reach stands at `height`."""
    top = list(top_profile or [])
    if not top or top[0][0] > TOLERANCE:
        top.insert(0, (0.0, height))
    if top[-1][0] < length - TOLERANCE:
        top.append((length, height))
    return top


def elevation_under(top: Outline) -> list[XY]:
    """The anticlockwise outline between a top edge and the base."""
    return without_repeats([(top[0][0], 0.0), (top[-1][0], 0.0), *reversed(top)])


def flight_side(run: float, rise: float, steps: int, waist: float, on_floor: bool) -> list[XY]:
    """A flight seen from the side. The last tread is level with the upper landing."""
    drop = waist * math.hypot(run, rise) / run
    foot = [(0.0, 0.0), (drop * run / rise, 0.0)] if on_floor else [(0.0, -drop)]
    side = [*foot, (run, rise - drop)]
    for step in range(steps, 0, -1):
        side += [(run * step / steps, rise * step / steps), (run * (step - 1) / steps, rise * step / steps)]
    return side
