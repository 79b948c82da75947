"""The wind on each wall of a model, and whether the wall takes it as a pier or as a panel."""

import numpy as np

from ifc_masonry.assessment.piers.segments import Cut, PierView, Stretch
from ifc_masonry.codes.panels import loads as codes
from ifc_masonry.codes.working import Working
from ifc_masonry.geometry.shapes import left_of
from ifc_masonry.mechanics.panel import Exposure, Surface
from ifc_masonry.messages import message
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.surroundings.envelope import Envelope

_LEAST_EXPOSED = 0.3  # of a wall's length
_LEAST_EXPOSED_M = 1.5


class Winds:
    def __init__(self, rules: RuleSet, structure: Structure, context: Context) -> None:
        self.rules, self.structure, self.context = rules, structure, context
        self.envelope, self.stated = Envelope(structure), context.config.wind
        self.blows = self.stated.pressure_kpa != 0
        self._state_defaults()

    def _state_defaults(self) -> None:
        stated, usual = self.stated, self.rules["wind.unstated"].data
        terrain = stated.terrain or usual["terrain"]
        if not self.blows:
            self.context.assume(message("lateral.no_wind"), "wind.pressure_kpa")
        elif stated.pressure_kpa is None:
            self.pressure(Exposure("wall", 10, 10, 10, 10))  # a misspelt region is an error in the config
            if "region" in usual and not (stated.region and stated.terrain):
                region = stated.region or usual["region"]
                self.context.assume(
                    message("lateral.wind_region", region=region, terrain=terrain), "wind.region"
                )
            if "speed_m_s" in usual and not (stated.speed_m_s and stated.terrain):
                speed = stated.speed_m_s or usual["speed_m_s"]
                self.context.assume(
                    message("lateral.wind_speed", speed=speed, terrain=terrain), "wind.speed_m_s"
                )

    def pressure(self, exposure: Exposure) -> Working:
        return codes.pressure(self.rules, self.stated, exposure)

    def is_panel(self, index: int) -> bool:
        """It may span both ways, as its fall would bring down no other structure."""
        structure = self.structure
        role, feet = structure.roles[index], structure.feet
        if structure.strips.lifts[index].wall.is_column or role in (Role.BEARING, Role.FACING):
            return False
        over = structure.strips.support[feet.upper[structure.strips.support[feet.lower] == index]]
        return role is not Role.SELF_BEARING or all(
            structure.roles[lift] is Role.PARAPET for lift in set(over.tolist())
        )

    def on(
        self, index: int, start: float, end: float, height: float, surface: Surface, is_free: bool
    ) -> Working | None:
        """None for a length of wall that the wind does not reach."""
        lift = self.structure.strips.lifts[index]
        sides, window = self.envelope.exposed_sides(index), lift.overlap(start, end) * lift.widths
        if not self.blows or window @ sides.any(axis=1) < min(
            _LEAST_EXPOSED * window.sum(), _LEAST_EXPOSED_M
        ):
            return None
        if lift.wall.elements[0].properties.get("IsExternal") is not True:
            self.context.assume(message("lateral.outer"), "overrides.outer", *lift.wall.elements)
        block, terrain = self.envelope.block_of(index), self.structure.ground.terrain
        along = lift.wall.frame.at(np.array([(start + end) / 2]))[1][0]
        width, depth = (max(float(np.ptp(block.extent(way))), 1.0) for way in (along, left_of(along)))
        first, last, face = self.envelope.along_the_face(index, start, end)
        stands_free = is_free and window @ sides.all(axis=1) > window.sum() / 2
        exposure = Exposure(
            "free_standing" if stands_free else surface,
            max(float(block.tops.max()) - terrain, 1.0),
            width,
            depth,
            lift.top - terrain,
            max((end - start) * height, 0.1),
            (first, last),
            face,
            is_short=face < 4 * height,
        )
        return self.pressure(exposure)

    def on_a_pier(self, view: PierView) -> Working | None:
        if view.role is Role.FACING or self.is_panel(view.index):
            return None
        return self.on(view.index, *view.pier.reach, view.height, "wall", view.is_free)


def wind_moment(pressure: Working, stretch: Stretch, cut: Cut) -> Working | None:
    """M_w where it is greatest: the middle of a held wall, or the foot of a cantilever."""
    if cut is not min(
        reversed(stretch.cuts), key=lambda each: abs(each.level - (0.0 if stretch.is_free else 0.5))
    ):
        return None
    working = pressure.copy()
    working.given("b_w", stretch.loaded_width, "m")
    working.given("H_w", stretch.height, "m")
    working.given("x_w", cut.level)
    # A held wall is pinned at its top, and its foot takes as much moment as its span.
    working.let(
        "M_w",
        "w * b_w * H_w**2 " + ("* (1 - x_w)**2 / 2" if stretch.is_free else "/ (6 + 4 * sqrt(2))"),
        "kN m",
    )
    return working
