"""Decides whether soil presses on a pier, and what a failure under it means, whatever the code."""

from collections.abc import Callable

import numpy as np

from ifc_masonry.assessment.outcomes import not_checked, only_with
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check
from ifc_masonry.model.soil import Soil
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.surroundings.backfill import soil_sides


class Earth:
    def __init__(self, structure: Structure, context: Context, soil: Soil) -> None:
        self._context, self._sides, self.soil = context, soil_sides(structure), soil

    def checks(self, view: PierView, found: list[Check], pushed: Callable[[int], list[Check]]) -> list[Check]:
        """`pushed` checks the pier with soil on the side given. `found` are its checks without."""
        sides, elements = self._sides[view.strips], view.lift.wall.elements
        if not sides.any():
            return []
        if view.is_free:
            return [not_checked("compression_earth", message("model.retaining_wall"))]
        if "soil" not in self._context.config.building.model_fields_set:
            self._context.assume(message("basis.soil", **self.soil.model_dump()), "building.soil", *elements)
        checks = pushed(int(np.sign(sides.sum()) or 1))
        if view.structure.ground.is_terrain_known:
            return checks
        self._context.assume(message("basis.backfill"), "building.ground_level_m", *elements)
        return only_with(found, checks, not_checked("compression_earth", message("model.fails_if_filled")))
