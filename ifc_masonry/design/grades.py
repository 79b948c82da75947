"""The catalogue's units and mortars for one kind of masonry, weakest first."""

from dataclasses import dataclass
from functools import lru_cache

from ifc_masonry.codes import en1996
from ifc_masonry.codes.en1996.masonry.units import joints, mortar_strength, record_unit_strength
from ifc_masonry.codes.sp15.masonry.strength import design_strength
from ifc_masonry.codes.working import Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.geometry.section import Section
from ifc_masonry.model.design import Grade, graded
from ifc_masonry.model.masonry import BRICKS, Masonry, Unit
from ifc_masonry.rules import RuleSet


@dataclass(frozen=True)
class Ladder:
    rungs: tuple[Grade, ...]
    strengths: tuple[float, ...]
    present: Grade
    present_strength: float

    def covering(self, grade: Grade) -> Grade:
        """The first rung with no weaker a unit and no weaker a mortar."""
        return next((rung for rung in self.rungs if rung.covers(grade)), grade)


def catalogue_row(masonry: Masonry) -> str:
    return "brick" if masonry.unit in BRICKS or masonry.unit is None else masonry.unit.value


@lru_cache(maxsize=256)
def ladder_of(rules: RuleSet, masonry: Masonry) -> Ladder | None:
    """None where grades do not decide the strength: it is a tested one, or outside the code's tables."""
    if masonry.unit is None or masonry.r_mpa or masonry.fk_mpa:
        return None
    try:
        present, present_strength = _grade_of(rules, masonry), _strength(rules, masonry)
    except OutOfScopeError:
        return None
    found: dict[Grade, float] = {}
    for unit, mortar in rules["catalogue.grades"].data[catalogue_row(masonry)]:
        grade = Grade(float(unit), None if present.mortar is None else float(mortar), present.keys)
        try:
            strength = _strength(rules, graded(masonry, grade))
        except OutOfScopeError:
            continue
        if strength > max(found.values(), default=0) + 1e-9:
            found[grade] = strength
    return Ladder(tuple(found), tuple(found.values()), present, present_strength) if found else None


def _grade_of(rules: RuleSet, masonry: Masonry) -> Grade:
    if rules.engine == "en1996":
        mortar = None if joints(masonry) == "thin" else mortar_strength(masonry) or 0.0
        # Rounded, or 0.8 x 0.1 x 150 would count as more than the catalogue's 12.
        unit = round(record_unit_strength(Working(), rules, masonry), 6)
        return Grade(unit, mortar and round(mortar, 6), ("fb_mpa", "fm_mpa"))
    key = "unit_class" if masonry.unit is Unit.AERATED_CONCRETE else "unit_grade"
    return Grade(getattr(masonry, key) or 0.0, masonry.mortar_grade or 0.0, (key, "mortar_grade"))


def _strength(rules: RuleSet, masonry: Masonry) -> float:
    if rules.engine == "en1996":
        return en1996.material(rules, masonry, 1.0)["f_k"]
    return design_strength(rules, masonry, Section.rectangle(1.0, 1.0), is_pier=False)["R"]
