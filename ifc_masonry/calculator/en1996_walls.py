"""Cases of EN 1996 on a whole pier, column or wall."""

import math
from dataclasses import replace
from typing import Literal, Self

import shapely
from pydantic import Field, model_validator

from ifc_masonry.calculator.case import Case, Coordinate, Force, Gap, Length, Load, Positive, SectionCase
from ifc_masonry.config.base import Section
from ifc_masonry.engine import en1996
from ifc_masonry.engine.en1996.simplified import Floor, Method
from ifc_masonry.engine.section import Y
from ifc_masonry.engine.working import Comparison, Working
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.reinforcement import Mesh
from ifc_masonry.model.soil import Soil
from ifc_masonry.rules import RuleSet


class Leaf(Section):
    masonry: Masonry
    thickness_m: Length


class Pilasters(Section):
    spacing_m: Length
    width_m: Length
    depth_m: Length  # with the wall


class _WallCase(SectionCase):
    height_m: Length
    effective_height_m: Length | None = None
    member: Literal["pier", "column", "wall"] = "pier"
    restraint: Literal["hinged", "concrete_floors", "free_top"] = "hinged"
    held_edges: Literal[0, 1, 2] = 0
    length_m: Length | None = None  # between its upright edges
    other_leaf: Leaf | None = None
    pilasters: Pilasters | None = None

    @model_validator(mode="after")
    def _edges_have_a_length(self) -> Self:
        if self.held_edges and self.length_m is None:
            raise ValueError(message("calc.needs", key="held_edges", other="length_m"))
        return self

    def wall(self, rules: RuleSet, mesh: Mesh | None = None) -> en1996.Wall:
        panel, leaf, ribs = (
            en1996.Panel(self.held_edges, self.length_m or math.inf),
            self.other_leaf,
            self.pilasters,
        )
        return en1996.Wall(
            rules,
            self.masonry,
            self.polygon,
            self.height_m,
            en1996.Supports(self.restraint == "free_top", self.restraint == "concrete_floors", (panel,)),
            en1996.Stiffeners(
                (leaf.masonry, leaf.thickness_m) if leaf else None,
                (ribs.spacing_m, ribs.width_m, ribs.depth_m) if ribs else None,
            ),
            self.effective_height_m,
            self.member != "wall",
            mesh,
        )

    def _buckles_along(self, wall: en1996.Wall) -> bool:
        width, depth = (axis.depth for axis in wall.section.axes)
        return self.member == "column" or (self.member == "pier" and width < depth)

    def _turned(self, wall: en1996.Wall) -> en1996.Wall:
        return wall.turned(self.effective_height_m or self.height_m * (1 + wall.supports.is_free))

    def limit(self, wall: en1996.Wall, top_offset_m: float = 0.0) -> Check:
        checks = (
            en1996.slenderness_check(wall.rules, each.sizes(top_offset_m), True, wall.supports.is_free)
            for each in (wall, *([self._turned(wall)] if self._buckles_along(wall) else []))
        )
        return worst_of_each(checks)[0]

    def at_level(self, wall: en1996.Wall, forces: en1996.Forces, name: str, level: str) -> list[Check]:
        """Across the wall, and then along it if it can buckle that way."""
        found = [en1996.verdict(wall, forces, name, level)]
        if self._buckles_along(wall):
            turned = replace(
                forces, m_knm=forces.m_along_knm, m_along_knm=forces.m_knm, m_wind_knm=0.0, can_crack=False
            )
            found.append(en1996.verdict(self._turned(wall), turned, "compression_in_plane", level))
        return found


class _LoadedCase(_WallCase):
    n_kn: Load
    n_middle_kn: Load | None = None
    n_bottom_kn: Load | None = None
    m_along_knm: Force = 0.0
    wind_knm: tuple[Force, Force, Force] = (0.0, 0.0, 0.0)  # top, middle, bottom
    mesh: Mesh | None = None

    @property
    def loads(self) -> tuple[float, float, float]:
        bottom = self.n_bottom_kn or self.n_middle_kn or self.n_kn
        return self.n_kn, self.n_middle_kn or (self.n_kn + bottom) / 2, bottom

    def checks(self, rules: RuleSet, moments: tuple[float, float, float], can_crack: bool) -> list[Check]:
        """The worst level is `compression`; the other two carry their level in their name."""
        wall = self.wall(rules, self.mesh)
        offset = abs(moments[0]) / self.n_kn if self.n_kn else 0.0
        levels, in_plane = [], []
        for name, n, m, wind in zip(
            ("top", "middle", "bottom"), self.loads, moments, self.wind_knm, strict=True
        ):
            forces = en1996.Forces(
                n, m, self.m_along_knm, wind, name == "middle", offset, can_crack and not wind
            )
            across, *along = self.at_level(wall, forces, f"compression_{name}", name)
            levels.append(across)
            in_plane += along
        worst = max(levels, key=lambda check: check.severity)
        others = [check for check in levels if check is not worst]
        return [
            replace(worst, name="compression"),
            *others,
            *worst_of_each(in_plane),
            self.limit(wall, offset),
        ]


class Compression(_LoadedCase):
    m_top_knm: Force = 0.0
    m_middle_knm: Force = 0.0
    m_bottom_knm: Force = 0.0
    eccentricity_m: Coordinate = 0.0  # at every level, on top of the moments
    stress_block: bool = False  # the end moments come from floors built into the wall

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        stated = (self.m_top_knm, self.m_middle_knm, self.m_bottom_knm)
        top, middle, bottom = (m + n * self.eccentricity_m for m, n in zip(stated, self.loads, strict=True))
        first, *others = self.checks(
            rules, (top, middle, bottom), self.stress_block and not self.eccentricity_m
        )
        if "m_middle_knm" not in self.model_fields_set and self.m_top_knm + self.m_bottom_knm:
            first = replace(first, reason=first.reason or message("calc.no_middle_moment"))
        return (first, *others)


class FloorSpan(Section):
    span_m: Length
    stiffness_knm2: Positive
    load_kn_m: Load
    far_end_fixed: bool = True

    @property
    def bar(self) -> en1996.Bar:
        return en1996.Bar(self.stiffness_knm2, self.span_m, self.far_end_fixed, self.load_kn_m)


class OtherWall(Section):
    """Of the same masonry."""

    width_m: Length
    thickness_m: Length
    height_m: Length


class Joint(Section):
    floor: FloorSpan
    other_floor: FloorSpan | None = None
    wall: OtherWall | None = None  # beyond the joint


class Frame(_LoadedCase):
    top: Joint
    bottom: Joint | None = None

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        joints = [self._moment(rules, joint) for joint in (self.top, self.bottom) if joint]
        # A floor bends the wall above it the other way.
        top, bottom = joints[0]["M_j"], -joints[1]["M_j"] if self.bottom else 0.0
        half, loads = self.wall(rules).section.axes[Y].depth / 2, self.loads
        cracked = [math.copysign(min(abs(m), n * half), m) for m, n in ((top, loads[0]), (bottom, loads[2]))]
        first, *others = self.checks(rules, (top, sum(cracked) / 2, bottom), True)
        return (first.after(step for joint in joints for step in joint.steps()), *others)

    def _moment(self, rules: RuleSet, joint: Joint) -> Working:
        wall = self.wall(rules)
        known, other = wall.sizes(), joint.wall
        modulus = 1000 * known["K_E"] * known["f_k"]
        return en1996.frame_moment(
            rules,
            en1996.Bar(modulus * wall.section.area * wall.section.axes[Y].radius ** 2, self.height_m),
            en1996.Bar(modulus * other.width_m * other.thickness_m**3 / 12, other.height_m)
            if other
            else None,
            joint.floor.bar,
            joint.other_floor.bar if joint.other_floor else None,
        )


class PartBearing(_WallCase):
    """A pier under a girder or slab that is simply seated, over another that is seated alike."""

    gap_m: Gap  # from the far face to the girder's end
    floor_kn: Load
    above_kn: Load
    n_bottom_kn: Load
    head_m: Length | None = None  # of the openings, above the foot
    n_head_kn: Load | None = None
    top_width_m: Length | None = None  # of the wall over the openings; None: as the pier
    mesh: Mesh | None = None

    @model_validator(mode="after")
    def _fits(self) -> Self:
        _, low, _, high = self.polygon.bounds
        for field, value, limit in (
            ("gap_m", self.gap_m, high - low),
            ("head_m", self.head_m or 0, self.height_m),
        ):
            if value > limit:
                raise ValueError(message("calc.at_most", field=field, value=value, limit=limit))
        return self

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        wall, n_top = self.wall(rules, self.mesh), self.floor_kn + self.above_kn
        thickness = wall.section.axes[Y].depth
        top = en1996.moment_under_floor(rules, thickness, self.gap_m, self.floor_kn, self.above_kn)
        foot = en1996.moment_over_floor(rules, thickness, self.gap_m, self.n_bottom_kn)
        offset, checks = top["M_Edf"] / max(n_top, 1e-6), []
        wide = (
            replace(wall, outline=shapely.box(0, 0, self.top_width_m, thickness), mesh=None)
            if self.top_width_m
            else wall
        )
        levels = {"top": 1.0, "middle": 0.5, "bottom": 0.0} | (
            {"head": self.head_m / self.height_m} if self.head_m else {}
        )
        for name, level in levels.items():
            n = level * n_top + (1 - level) * self.n_bottom_kn
            n = self.n_head_kn if name == "head" and self.n_head_kn else n
            signs = {"compression": 1} | (
                {"compression_single_curvature": -1} if foot["M_Edu"] < 0 < level < 1 else {}
            )
            for check, sign in signs.items():
                moment = level * top["M_Edf"] + (1 - level) * sign * foot["M_Edu"]
                forces = en1996.Forces(n, moment, is_mid_height=name == "middle", top_offset_m=offset)
                checks += self.at_level(wide if name == "top" else wall, forces, check, name)
        before = (*top.steps(), *foot.steps())
        return (*(check.after(before) for check in worst_of_each(checks)), self.limit(wall, offset))


class Column(_WallCase):
    """Loaded on its axis."""

    n_kn: Load
    mesh: Mesh | None = None

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        wall = self.wall(rules, self.mesh)
        width, depth = (axis.depth for axis in wall.section.axes)
        wall = wall.turned(wall.sizes()["h_ef"]) if width < depth else wall
        working = en1996.central_column(wall)
        working.given("N_Ed", self.n_kn, "kN")
        reason = message("en1996.mesh_idle") if self.mesh and "f_dr" not in working else None
        found = Comparison(
            "compression", working, rules["simplified.phi_s"], "N_Ed", "N_Rd", "kN", reason=reason
        )
        return found.check(), self.limit(wall)


class Simplified(_WallCase):
    method: Method = "simplified"
    n_kn: Load
    storeys: int = Field(ge=1, le=200, strict=True)
    building_height_m: Length
    span_m: Length
    bearing_m: Length
    imposed_kpa: Load
    end_support: bool = True
    top_storey: bool = False
    ground_storey: bool = False
    light_roof: bool = False
    aligned: bool = True
    floor: Floor = "simple"
    wind_kpa: Load = 0.0

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        left, _, right, _ = self.polygon.bounds
        setting = en1996.Setting(
            self.storeys,
            self.building_height_m,
            self.span_m,
            self.bearing_m,
            self.imposed_kpa,
            self.length_m or right - left,
            self.end_support,
            self.top_storey,
            self.ground_storey,
            self.light_roof,
            self.aligned,
            self.floor,
            self.wind_kpa,
        )
        return (en1996.simplified_check(self.wall(rules), self.method, setting, self.n_kn),)


class Basement(_WallCase):
    member: Literal["pier", "column", "wall"] = "wall"
    n_kn: Load
    least_n_kn: Load
    fill_m: Length
    loaded_width_m: Length | None = None
    soil: Soil = Soil()

    @model_validator(mode="after")
    def _least_is_least(self) -> Self:
        if self.least_n_kn > self.n_kn:
            raise ValueError(
                message("calc.at_most", field="least_n_kn", value=self.least_n_kn, limit=self.n_kn)
            )
        return self

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        left, _, right, _ = self.polygon.bounds
        spacing = self.length_m if self.held_edges == 2 and self.length_m else math.inf
        fill = en1996.Backfill(
            en1996.usual_soil(rules, self.soil), self.fill_m, self.loaded_width_m or right - left, spacing
        )
        return en1996.basement_checks(self.wall(rules), fill, self.n_kn, self.least_n_kn)


class Slenderness(_WallCase):
    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        return (self.limit(self.wall(rules)),)


CASES: dict[str, type[Case]] = {
    "compression": Compression,
    "frame": Frame,
    "part_bearing": PartBearing,
    "column": Column,
    "simplified": Simplified,
    "basement": Basement,
    "slenderness": Slenderness,
}
