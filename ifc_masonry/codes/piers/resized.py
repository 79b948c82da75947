"""A pier as it would be if it were wider or thicker, for trying a remedy without a new take-down.

It grows evenly about its axes. A wider pier pushes its openings aside, and so carries more of the wall.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from ifc_masonry.analysis.rigid_floor import sway_stiffness
from ifc_masonry.analysis.takedown.lift_forces import ABOVE, ACROSS, ALONG, AXIAL, SIDES
from ifc_masonry.assessment.piers.segments import Cut, PierView, Stretch
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.surroundings.returns import Return
from ifc_masonry.structure.walls.leaves import Ply
from ifc_masonry.structure.walls.lifts import Lift

_STRUCTURE = 0  # the load case of the masonry's weight


@dataclass(frozen=True, eq=False, kw_only=True)
class ResizedView(PierView):
    original: PierView
    wider_m: float
    thicker_m: float

    @property
    def modelled(self) -> PierView:
        return self.original

    @cached_property
    def held_between(self) -> tuple[float, float, bool]:
        return self.modelled.held_between

    @cached_property
    def strips(self) -> Indices:
        return self.modelled.strips

    @cached_property
    def returns(self) -> tuple[Return, ...]:
        return self.modelled.returns

    @cached_property
    def lift(self) -> Lift:
        return self.once(ResizedView._lift)

    def _lift(self) -> Lift:
        lift, half = self.modelled.lift, self.thicker_m / 2
        if not half:
            return lift
        core = lift.wall.leaf.core
        leaf = replace(lift.wall.leaf, core=Ply(core.material, core.low - half, core.high + half))
        return replace(lift, wall=replace(lift.wall, leaf=leaf), low=lift.low - half, high=lift.high + half)

    @cached_property
    def section(self) -> shapely.Polygon:
        return self.once(ResizedView._grown, self.modelled.section)

    @cached_property
    def at_head(self) -> Floats:
        return self.modelled.at_head * self._more_wall

    @cached_property
    def at_foot(self) -> Floats:
        loads = self.modelled.at_foot * self._more_wall
        loads[ABOVE, _STRUCTURE] += self._added_kn(self.modelled.width, self.height)
        return loads

    @property
    def stiffening(self) -> float:
        before, after = (
            sway_stiffness(1.0, view.width, view.lift.wall.thickness, self.height)
            for view in (self.modelled, self)
        )
        return after / before

    @property
    def _more_wall(self) -> float:
        start, end = self.pier.reach
        return 1.0 if self.modelled.lift.wall.is_column else 1 + self.wider_m / (end - start)

    def _added_kn(self, width_m: float, height_m: float) -> float:
        thickness = self.modelled.lift.wall.thickness
        area = width_m * self.thicker_m + self.wider_m * (thickness + self.thicker_m)
        return area * height_m * self.modelled.lift.wall.material.weight_kn_m3

    def _stretches(self, moments_reach_the_foot: bool) -> list[Stretch]:
        return [
            replace(
                stretch,
                loaded_width=stretch.loaded_width + self.wider_m,
                cuts=tuple(self._cut(stretch, cut) for cut in stretch.cuts),
            )
            for stretch in self.modelled.stretches(moments_reach_the_foot)
        ]

    def _cut(self, stretch: Stretch, cut: Cut) -> Cut:
        forces = cut.forces * self._more_wall
        # Floors keep their depth of bearing, so they move out with the faces. A central load stays central.
        growths = [(ACROSS, self.modelled.lift.wall.thickness, self.thicker_m)]
        growths += [(ALONG, self.modelled.width, self.wider_m)] * self.lift.wall.is_column
        for (moment, size, growth), (side, sense) in product(growths, zip(SIDES, (-1, 1), strict=True)):
            moved = np.minimum(
                cut.moment_share * forces[AXIAL, side], 6 * np.abs(forces[moment, side]) / size
            )
            forces[moment, side] += sense * growth / 2 * moved
        forces[AXIAL, ABOVE, _STRUCTURE] += self._added_kn(
            stretch.loaded_width, (1 - cut.level) * stretch.height
        )
        section = self.once(ResizedView._grown, cut.section)
        return Cut(
            cut.name,
            cut.level,
            section,
            self.once(_centroid_y, section),
            cut.is_pier,
            forces,
            cut.moment_share,
        )

    def _grown(self, section: shapely.Polygon) -> shapely.Polygon:
        points = shapely.get_coordinates(section)
        middle = (points[:, 0].min() + points[:, 0].max()) / 2
        return shapely.Polygon(
            points + np.sign(points - (middle, 0.0)) * (self.wider_m / 2, self.thicker_m / 2)
        )


def _centroid_y(view: PierView, section: shapely.Polygon) -> float:
    return float(section.centroid.y)


def can_be_resized(view: PierView) -> bool:
    """Solid, of one layer, and with its axis inside it all along."""
    wall, own = view.lift.wall, slice(view.pier.first, view.pier.stop)
    if wall.leaf.bonded:
        return False
    if wall.is_column:
        return bool(view.section.area > 0.999 * view.section.envelope.area)
    return bool(view.lift.low[own].max() < 0 < view.lift.high[own].min())


def room_to_widen(view: PierView) -> float:
    """Half of the openings beside it. None for a pier that is checked by its worst metre."""
    pier = view.pier
    is_whole = all((each.start, each.end) == (pier.start, pier.end) for each in view.stretches())
    return (pier.reach[1] - pier.reach[0] - pier.width) * is_whole
