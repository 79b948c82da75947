"""Finds what the model shows between a concentrated load and the wall: a padstone, a plate or a slab."""

from typing import NamedTuple

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import cross, left_of
from ifc_masonry.model.building import Floats
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.thresholds import contact
from ifc_masonry.structure.thresholds.tolerances import TOUCHING_M


class Spreader(NamedTuple):
    length: float  # along the wall, as far as it reaches on both sides of the load
    depth: float
    height: float
    is_concrete: bool
    is_pad: bool


class Spreaders:
    def __init__(self, structure: Structure) -> None:
        self._strips = structure.strips
        self._slabs = [deck for deck in structure.decks if deck.is_concrete and deck.is_flat]
        self._tree = shapely.STRtree([deck.outline for deck in self._slabs])

    def under(self, strip: int, point: Floats, level: float) -> Spreader | None:
        """Returns the highest body on a wall's strip whose top is at this place."""
        found = [self.of_beam(int(each), strip, point) for each in self._beam_strips(strip, point, level)]
        for slab in (self._slabs[each] for each in self._tree.query(shapely.Point(point), "intersects")):
            if abs(slab.heights.high - level) <= TOUCHING_M:
                found.append(self._measured(slab.outline, slab.thickness, True, strip, point))
        return max(found, key=lambda each: each.height, default=None)

    def of_beam(self, station: int, strip: int, point: Floats) -> Spreader:
        strips = self._strips
        beam = strips.beam(strips.support[station])
        axis = shapely.LineString(beam.frame.at(np.array([0.0, beam.length]))[0])
        height = float(strips.top[station] - strips.bottom[station])
        plan = axis.buffer(beam.width / 2, cap_style="flat")
        return self._measured(plan, height, beam.material.kind is MaterialKind.CONCRETE, strip, point)

    def _beam_strips(self, strip: int, point: Floats, level: float) -> list[int]:
        strips = self._strips
        near = strips.tree.query(shapely.Point(point), "dwithin", distance=1e-3)
        near = near[strips.is_beam[near] & (np.abs(strips.top[near] - level) <= TOUCHING_M)]
        near = near[strips.bottom[near] < level - contact.LOWER_BY_M]
        is_along = np.abs(cross(strips.along[near], strips.along[strip])) < contact.CROSSING_SINE
        is_short = np.array(
            [strips.beam(n).length <= contact.LONGEST_PAD_M for n in strips.support[near]], bool
        )
        return list(near[is_along | is_short])

    def _measured(
        self, plan: shapely.Geometry, height: float, is_concrete: bool, strip: int, point: Floats
    ) -> Spreader:
        strips = self._strips
        along = (shapely.get_coordinates(plan) - point) @ strips.along[strip]
        across = (shapely.get_coordinates(plan) - strips.centre[strip]) @ left_of(strips.along[[strip]])[0]
        depth = min(across.max(), strips.high[strip]) - max(across.min(), strips.low[strip])
        is_pad = is_concrete and height > contact.LOWEST_PAD_M and np.ptp(along) <= contact.LONGEST_PAD_M
        length = 2 * min(-along.min(), along.max())
        sizes = (round(max(float(size), contact.SHALLOWEST_SEAT_M), 4) for size in (length, depth))
        return Spreader(next(sizes), next(sizes), round(height, 4), is_concrete, bool(is_pad))
