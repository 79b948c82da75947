"""The case of a facing leaf, to SP 327."""

from pydantic import Field

from ifc_masonry.codes.cases.case import Case, Gap, Length, Load, TiedLeaf
from ifc_masonry.codes.sp15.facings.ties import build_up_checks, facing_checks
from ifc_masonry.codes.subjects.facing import FacingLeaf, Shape
from ifc_masonry.model.check import Check
from ifc_masonry.model.details import Facing
from ifc_masonry.rules import RuleSet


class FacingCase(Case):
    length_m: Length
    thickness_m: Length
    height_m: Length
    shape: Shape = "straight"
    cavity_m: Gap = 0.1
    has_air_gap: bool = False
    has_windows: bool = True
    wall_height_m: Length = 100.0
    wind_kpa: Load = 0.0
    frost_c: float = Field(default=30.0, ge=0, le=70)
    inner_leaf: TiedLeaf | None = None
    facing: Facing = Facing()

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        sizes, inner = self.model_dump(exclude={*Case.model_fields, "facing", "inner_leaf"}), self.inner_leaf
        leg = FacingLeaf(self.masonry, **sizes, backing=(inner.masonry, inner.thickness_m) if inner else None)
        return (*build_up_checks(rules, leg, self.facing), *facing_checks(rules, leg, self.facing))
