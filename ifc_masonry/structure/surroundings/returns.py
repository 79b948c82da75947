"""The cross walls that a narrow pier is bonded to, and that work with it as flanges."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ifc_masonry.geometry.shapes import grouped
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.walls.piers import Pier

_WIDEST_HELPED_PIER = 1.0
_IN_THICKNESSES, _OF_THE_HEIGHT = 6, 1 / 3  # a flange's reach each way, after SP 15.13330, 9.13


@dataclass(frozen=True)
class Return:
    lift: int
    start: float
    end: float


def returns_of(structure: Structure, index: int, pier: Pier, height: float) -> Iterator[Return]:
    """Only bearing walls of the same masonry count: partitions and other materials are butted, not bonded."""
    strips, junctions = structure.strips, structure.junctions
    wall, first = strips.lifts[index].wall, strips.starts[index]
    if wall.is_column or pier.head is None or pier.width > _WIDEST_HELPED_PIER:
        return
    inside = (junctions.strip >= first + pier.first) & (junctions.strip < first + pier.stop)
    met = junctions.other[inside & junctions.is_across]
    for other, rows in grouped(strips.support[met]):
        across, layout = strips.lifts[other].wall, structure.layouts[other]
        is_bonded = across.material == wall.material and structure.roles[other] in (
            Role.BEARING,
            Role.SELF_BEARING,
        )
        at = float(np.mean(strips.s[met[rows]]))
        reach = wall.thickness / 2 + min(_IN_THICKNESSES * across.thickness, _OF_THE_HEIGHT * height)
        for flange in layout.piers if is_bonded and not across.is_column else ():
            start, end = max(flange.start, at - reach), min(flange.end, at + reach)
            if (
                flange.start <= at <= flange.end
                and min(end, layout.limits[1]) > max(start, layout.limits[0]) + 0.01
            ):
                yield Return(other, start, end)
                break
