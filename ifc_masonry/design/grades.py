"""The catalogue's units and mortars for one kind of masonry, weakest first."""

from dataclasses import dataclass
from functools import lru_cache

from ifc_masonry.codes.family import family_of
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.model.design import Grade, graded
from ifc_masonry.model.masonry import BRICKS, Masonry
from ifc_masonry.rules import RuleSet


@dataclass(frozen=True)
class Ladder:
    rungs: tuple[Grade, ...]
    strengths: tuple[float, ...]
    present: Grade
    present_strength: float

    def covering(self, grade: Grade) -> Grade:
        """Returns the first rung with no weaker a unit and no weaker a mortar."""
        return next((rung for rung in self.rungs if rung.covers(grade)), grade)


def catalogue_row(masonry: Masonry) -> str:
    return "brick" if masonry.unit in BRICKS or masonry.unit is None else masonry.unit.value


@lru_cache(maxsize=256)
def ladder_of(rules: RuleSet, masonry: Masonry) -> Ladder | None:
    """Returns the grades on offer, or None for a strength that is tested or outside the code's tables."""
    if masonry.unit is None or masonry.r_mpa or masonry.fk_mpa:
        return None
    family = family_of(rules)
    try:
        present, present_strength = family.grade_of(rules, masonry), family.strength(rules, masonry)
    except OutOfScopeError:
        return None
    found: dict[Grade, float] = {}
    for unit, mortar in rules["catalogue.grades"].data[catalogue_row(masonry)]:
        grade = Grade(float(unit), None if present.mortar is None else float(mortar), present.keys)
        try:
            strength = family.strength(rules, graded(masonry, grade))
        except OutOfScopeError:
            continue
        if strength > max(found.values(), default=0) + 1e-9:
            found[grade] = strength
    return Ladder(tuple(found), tuple(found.values()), present, present_strength) if found else None
