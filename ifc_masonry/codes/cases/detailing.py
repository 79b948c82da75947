"""Cases on lintels, facings and detailing."""

from pydantic import Field

from ifc_masonry.codes.cases.case import Case, Gap, Length, Load
from ifc_masonry.codes.detailing.lintels import Span, lintel_checks
from ifc_masonry.codes.detailing.walls import Details, wall_details
from ifc_masonry.codes.en1996.cases.wall import TiedLeaf
from ifc_masonry.codes.sp15.facings.joints import Leg, Shape, modulus_mpa
from ifc_masonry.codes.sp15.facings.ties import build_up_checks, facing_checks
from ifc_masonry.model.check import Check
from ifc_masonry.model.details import Facing, Lintel
from ifc_masonry.rules import RuleSet


class LintelCase(Case):
    span_m: Length
    thickness_m: Length
    weight_kpa: Load
    to_floor_m: Gap
    floor_kn_m: Load = 0.0
    beam_kn: Load = 0.0
    wall_kn_m: Load = 0.0
    side_m: Gap = 0.0
    has_opening_above: bool = False
    lintel: Lintel = Lintel()

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        sizes = self.model_dump(exclude={*Case.model_fields, "lintel"})
        return tuple(lintel_checks(rules, Span(self.masonry, **sizes), self.lintel))


class DetailingCase(Case):
    wall: Details

    def run(self, rules: RuleSet) -> tuple[Check, ...]:
        return tuple(wall_details(rules, self.masonry, self.wall))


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
        stiffness = (
            1000 * modulus_mpa(rules, inner.masonry, inner.thickness_m) * inner.thickness_m**3 / 12
            if inner
            else None
        )
        leg = Leg(self.masonry, **sizes, inner_knm2_m=stiffness)
        return (*build_up_checks(rules, leg, self.facing), *facing_checks(rules, leg, self.facing))


CASES: dict[str, type[Case]] = {"lintel": LintelCase, "detailing": DetailingCase}
