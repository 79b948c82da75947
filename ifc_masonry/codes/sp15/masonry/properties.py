"""The material side of a compressed section: a working that ends in R and alpha."""

from functools import lru_cache
from typing import NamedTuple

from ifc_masonry.codes.sp15.masonry.elasticity import record_alpha
from ifc_masonry.codes.sp15.masonry.strength import size_class, strength_of
from ifc_masonry.codes.sp15.masonry.units import voids_percent
from ifc_masonry.codes.working import Working
from ifc_masonry.geometry.section import Section
from ifc_masonry.messages import message
from ifc_masonry.model.masonry import Masonry, Unit
from ifc_masonry.rules import RuleSet


class MasonryProperties(NamedTuple):
    working: Working
    has_confinement: bool  # omega may exceed 1

    def copy(self) -> "MasonryProperties":
        return MasonryProperties(self.working.copy(), self.has_confinement)


def plain_properties(
    rules: RuleSet, masonry: Masonry, section: Section, *, is_pier: bool, cracked: bool = False
) -> MasonryProperties:
    """Returns the design strength R and alpha of plain masonry: SP 15, 6.14 and table 6.16."""
    return properties_of(rules, masonry, *size_class(rules, section, is_pier), cracked).copy()


@lru_cache(maxsize=1024)
def properties_of(
    rules: RuleSet, masonry: Masonry, is_small: bool, is_round: bool, cracked: bool
) -> MasonryProperties:
    working = strength_of(rules, masonry, is_small, is_round).copy()
    if cracked:
        rule = rules["reinforcement.cracked"]
        working.given("m_k", rule.number(), rule=rule, note=message("reinforced.cracked"))
        working.let("R", "m_k * R", "MPa", rule)
    record_alpha(working, rules, masonry)
    has_confinement = masonry.unit not in {Unit.AERATED_CONCRETE, Unit.NATURAL_STONE} and (
        voids_percent(rules, masonry) <= rules["compression.omega"].number("most_voids_percent")
    )
    return MasonryProperties(working, has_confinement)


def record_mean_strength(working: Working, rules: RuleSet, masonry: Masonry) -> float:
    """Records and returns the mean strength R_u, from R: SP 15, 6.23, formula (6.1) and table 6.15."""
    rule = rules["tension.mean_strength"]
    has_many_voids = voids_percent(rules, masonry) > rule.number("many_voids_over_percent")
    row = "aerated" if masonry.unit is Unit.AERATED_CONCRETE else "many_voids" if has_many_voids else "usual"
    working.given("k", rule.number(row), rule=rule)
    return working.let("R_u", "k * R", "MPa", rule)
