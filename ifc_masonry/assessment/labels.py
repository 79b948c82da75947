"""Gives members their ids, their elements and their place in the model's coordinates."""

from collections import Counter

import numpy as np
import shapely

from ifc_masonry.members.tiers import Tier

_MARKS = {"pier": "P", "column": "C", "lintel": "L", "panel": "B", "wall": "W", "facing": "F"}


class Labels:
    def __init__(self, origin: tuple[float, float, float]) -> None:
        self._origin = origin
        self._numbers: Counter[tuple[str, str]] = Counter()

    def next_id(self, global_id: str, kind: str) -> str:
        self._numbers[global_id, kind] += 1
        return f"{global_id}-{_MARKS[kind]}{self._numbers[global_id, kind]}"

    def position(self, tier: Tier, s: float, z: float) -> tuple[float, float, float]:
        x, y = tier.wall.frame.at(np.array([s]))[0][0]
        x, y, z = (round(float(a + b), 3) for a, b in zip((x, y, z), self._origin, strict=True))
        return x, y, z


def pieces_at(tier: Tier, start: float, end: float) -> tuple[str, ...]:
    box = shapely.box(start + 0.002, tier.bottom + 0.002, end - 0.002, tier.top - 0.002)
    return tuple(dict.fromkeys(p.element.global_id for p in tier.wall.pieces if p.elevation.intersects(box)))


def owners_of(tier: Tier, ranges: list[tuple[float, float]]) -> list[tuple[str, ...]]:
    """The elements of each pier. One that is only a sill or a lintel goes with the nearest pier."""
    if len(tier.wall.elements) == 1:
        return [(tier.wall.elements[0].global_id,)] * len(ranges)
    owners = [pieces_at(tier, *pier) for pier in ranges]
    present = pieces_at(tier, tier.edges[0], tier.edges[-1])
    for piece in tier.wall.pieces:
        global_id, s = piece.element.global_id, piece.elevation.centroid.x
        if global_id in present and not any(global_id in own for own in owners):
            nearest = int(np.argmin([max(start - s, s - end) for start, end in ranges]))
            owners[nearest] += (global_id,)
    return [own or (tier.wall.elements[0].global_id,) for own in owners]
