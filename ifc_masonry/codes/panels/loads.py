"""What each family of codes supplies to the lateral checks."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ifc_masonry.codes.en1996 import lateral as en1996_lateral
from ifc_masonry.codes.en1996 import wind as en1991
from ifc_masonry.codes.sp15 import lateral as sp15_lateral
from ifc_masonry.codes.sp15 import wind as sp20
from ifc_masonry.codes.subjects.in_plane import Sheared
from ifc_masonry.codes.working import Working
from ifc_masonry.mechanics.panel import Exposure
from ifc_masonry.model.check import Check
from ifc_masonry.model.lateral import Wind
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.rules import RuleSet

__all__ = ["Sheared", "line_load", "of", "pressure"]


@dataclass(frozen=True)
class Code:
    wind: Callable[[RuleSet, Wind, Exposure], Working]  # ends in w_k
    flexure: Callable[[RuleSet, Masonry, float], Working]  # design f_x1 and f_x2
    shear: Callable[[RuleSet, Sheared], Check]
    shear_wall: Callable[[RuleSet, Sheared], Iterator[Check]]
    trusts_bond: bool  # a bed joint may take tension in any wall, with no tests on site


_CODES = {
    "sp15": Code(sp20.wind, sp15_lateral.flexure, sp15_lateral.shear, sp15_lateral.shear_wall, False),
    "en1996": Code(
        en1991.wind, en1996_lateral.flexure, en1996_lateral.shear, en1996_lateral.shear_wall, True
    ),
}


def of(rules: RuleSet) -> Code:
    return _CODES[rules.engine]


def pressure(rules: RuleSet, wind: Wind, exposure: Exposure) -> Working:
    """Ends in the design pressure w, in or out, whichever is greater."""
    if wind.pressure_kpa is None:
        working = of(rules).wind(rules, wind, exposure)
    else:
        working = Working()
        working.given("w_k", wind.pressure_kpa, "kPa")
    working.let("w", f"{rules['wind.factors'].number('wind')} * w_k", "kPa", rules["wind.factors"])
    return working


def line_load(rules: RuleSet, kn_m: float) -> Working:
    working = Working()
    working.given("q_k", kn_m, "kN/m")
    working.let("w", f"{rules['wind.factors'].number('line_load')} * q_k", "kN/m", rules["wind.factors"])
    return working
