"""How a wall, pier or column is typed in a case of EN 1996."""

import math
from dataclasses import replace
from typing import Literal, Self

from pydantic import model_validator

from ifc_masonry.codes import en1996
from ifc_masonry.codes.cases.case import Length, SectionCase
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.reinforcement import Mesh
from ifc_masonry.model.stated import Stated
from ifc_masonry.rules import RuleSet


class TiedLeaf(Stated):
    masonry: Masonry
    thickness_m: Length


class Pilasters(Stated):
    spacing_m: Length
    width_m: Length
    depth_m: Length  # with the wall


class WallCase(SectionCase):
    height_m: Length
    effective_height_m: Length | None = None
    member: Literal["pier", "column", "wall"] = "pier"
    restraint: Literal["hinged", "concrete_floors", "free_top"] = "hinged"
    held_edges: Literal[0, 1, 2] = 0
    length_m: Length | None = None  # between its upright edges
    other_leaf: TiedLeaf | None = None
    pilasters: Pilasters | None = None

    @model_validator(mode="after")
    def _edges_have_a_length(self) -> Self:
        if self.held_edges and self.length_m is None:
            raise ValueError(message("calc.needs", key="held_edges", other="length_m"))
        return self

    def wall(self, rules: RuleSet, mesh: Mesh | None = None) -> en1996.EnWall:
        panel, leaf, ribs = (
            en1996.HeldLength(self.held_edges, self.length_m or math.inf),
            self.other_leaf,
            self.pilasters,
        )
        return en1996.EnWall(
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

    def _buckles_along(self, wall: en1996.EnWall) -> bool:
        width, depth = (axis.depth for axis in wall.section.axes)
        return self.member == "column" or (self.member == "pier" and width < depth)

    def _turned(self, wall: en1996.EnWall) -> en1996.EnWall:
        return wall.turned(self.effective_height_m or self.height_m * (1 + wall.supports.is_free))

    def limit(self, wall: en1996.EnWall, top_offset_m: float = 0.0) -> Check:
        checks = (
            en1996.slenderness_check(wall.rules, each.sizes(top_offset_m), True, wall.supports.is_free)
            for each in (wall, *([self._turned(wall)] if self._buckles_along(wall) else []))
        )
        return worst_of_each(checks)[0]

    def at_level(self, wall: en1996.EnWall, forces: en1996.LevelForces, name: str, level: str) -> list[Check]:
        """Across the wall, and then along it if it can buckle that way."""
        found = [en1996.verdict(wall, forces, name, level)]
        if self._buckles_along(wall):
            turned = replace(
                forces, m_knm=forces.m_along_knm, m_along_knm=forces.m_knm, m_wind_knm=0.0, can_crack=False
            )
            found.append(en1996.verdict(self._turned(wall), turned, "compression_in_plane", level))
        return found
