"""Gives members their ids, their elements and their place in the model's coordinates."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np
import shapely

from ifc_masonry.model.building import Building
from ifc_masonry.model.design import Place, WallType
from ifc_masonry.structure.walls.lifts import Lift

_MARKS = {"pier": "P", "column": "C", "lintel": "L", "panel": "B", "wall": "W", "facing": "F"}
_PLINTH = 1.0  # a wall that starts less than this under a storey belongs to it


class Labels:
    def __init__(self, building: Building, lifts: Sequence[Lift]) -> None:
        self._origin, self._storeys, self._lifts = building.origin, building.storeys, lifts
        self.place = cache(self._place)
        self._numbers: Counter[tuple[str, str]] = Counter()

    def next_id(self, global_id: str, kind: str) -> str:
        self._numbers[global_id, kind] += 1
        return f"{global_id}-{_MARKS[kind]}{self._numbers[global_id, kind]}"

    def _place(self, index: int) -> Place:
        """By level, since one element may run through several storeys."""
        lift = self._lifts[index]
        wall, reached = lift.wall, min(lift.bottom + _PLINTH, lift.top)
        own = (each for each in self._storeys if each.name == wall.elements[0].storey)
        under = [each for each in self._storeys if each.elevation_m <= reached] or self._storeys[:1]
        # Where two buildings' storeys interleave, the element's own is the better guide.
        near = (each for each in own if abs(each.elevation_m - lift.bottom) <= _PLINTH)
        storey = next(near, under[-1] if under else None)
        unit = str(wall.material.masonry.unit) if wall.material.masonry else ""
        wall_type = WallType(wall.material.name, unit, round(wall.thickness, 2), wall.is_column)
        name, level = (storey.name, storey.elevation_m) if storey else (None, 0.0)
        return Place(index, name, level, wall_type, wall.material)

    def position(self, lift: Lift, s: float, z: float) -> tuple[float, float, float]:
        x, y = lift.wall.frame.at(np.array([s]))[0][0]
        x, y, z = (round(float(a + b), 3) for a, b in zip((x, y, z), self._origin, strict=True))
        return x, y, z


def pieces_at(lift: Lift, start: float, end: float) -> tuple[str, ...]:
    box = shapely.box(start + 0.002, lift.bottom + 0.002, end - 0.002, lift.top - 0.002)
    return tuple(dict.fromkeys(p.element.global_id for p in lift.wall.pieces if p.elevation.intersects(box)))


def owners_of(lift: Lift, ranges: list[tuple[float, float]]) -> list[tuple[str, ...]]:
    """The elements of each pier. One that is only a sill or a lintel goes with the nearest pier."""
    if len(lift.wall.elements) == 1:
        return [(lift.wall.elements[0].global_id,)] * len(ranges)
    owners = [pieces_at(lift, *pier) for pier in ranges]
    present = pieces_at(lift, lift.edges[0], lift.edges[-1])
    for piece in lift.wall.pieces:
        global_id, s = piece.element.global_id, piece.elevation.centroid.x
        if global_id in present and not any(global_id in own for own in owners):
            nearest = int(np.argmin([max(start - s, s - end) for start, end in ranges]))
            owners[nearest] += (global_id,)
    return [own or (lift.wall.elements[0].global_id,) for own in owners]
