"""The load on a lintel, and what the lintel and its bearings must carry."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ifc_masonry.engine.detailing.outcomes import enough, required
from ifc_masonry.engine.en1996.strength import material
from ifc_masonry.engine.section import Section
from ifc_masonry.engine.sp15.fabric import plain_fabric
from ifc_masonry.engine.working import Working
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check
from ifc_masonry.model.details import Lintel
from ifc_masonry.model.masonry import Masonry, Stage
from ifc_masonry.rules import RuleSet


@dataclass(frozen=True)
class Span:
    """An opening, and the design loads at the top of the wall over it."""

    masonry: Masonry
    span_m: float
    thickness_m: float
    weight_kpa: float  # characteristic
    to_floor_m: float  # from the opening's head
    floor_kn_m: float = 0.0
    beam_kn: float = 0.0  # taken at mid-span
    wall_kn_m: float = 0.0  # of the walls above the floor
    side_m: float = 100.0  # the least masonry beside it that must take the arch's thrust
    has_opening_above: bool = False


def lintel_checks(rules: RuleSet, span: Span, lintel: Lintel) -> Iterator[Check]:
    rule, working, bearing = rules["detailing.lintel"], _loads(rules, span), rules["lintels.bearing"]
    least = bearing.number(
        "under_a_floor_m" if working["k_floor"] and span.floor_kn_m + span.beam_kn else "other_m"
    )
    working.given("a_min", least, "m", bearing)
    working.let("l_0", "l + a_min", "m")
    working.let("M_Ed", "q * l_0**2 / 8 + k_floor * P * l_0 / 4", "kN m")
    working.let("V_Ed", "q * l_0 / 2 + k_floor * P", "kN")
    working.let("q_eq", "max(8 * M_Ed / l_0**2, 2 * V_Ed / l_0)", "kN/m")
    stated = (
        ("lintel", "q_eq", lintel.capacity_kn_m, "kN/m"),
        ("lintel_bending", "M_Ed", lintel.moment_knm, "kN m"),
        ("lintel_shear", "V_Ed", lintel.shear_kn, "kN"),
    )
    yield from (
        enough(name, rule, working, symbol, value, unit) for name, symbol, value, unit in stated if value
    )
    if not lintel.capacity_kn_m and not (lintel.moment_knm and lintel.shear_kn):
        words = message(
            "detailing.lintel_demand", load=working["q_eq"], moment=working["M_Ed"], shear=working["V_Ed"]
        )
        yield required("lintel", rule, working, "q_eq", "kN/m", words)
    seat = working.copy()
    seat.given("f", _strength(rules, span), "MPa")
    seat.let("a", "max(a_min, V_Ed / (0.75 * f * t * 1000))", "m", bearing, message("detailing.triangular"))
    yield replace(enough("lintel_bearing", bearing, seat, "a", lintel.bearing_m, "m"), is_limit=True)


def _strength(rules: RuleSet, span: Span) -> float:
    if rules.engine == "sp15":
        return plain_fabric(
            rules, span.masonry, Section.rectangle(1.0, span.thickness_m), is_pier=False
        ).working["R"]
    return material(rules, span.masonry, span.thickness_m)["f_d"]


def _loads(rules: RuleSet, span: Span) -> Working:
    """Ends in the even load q, and the share k_floor of the floor and the beam P that reaches the lintel."""
    rule, own, working = rules["detailing.lintel"], rules["lintels.own_weight"], Working()
    sizes = {"l": span.span_m, "t": span.thickness_m, "h_f": span.to_floor_m}
    for symbol, size in sizes.items():
        working.given(symbol, size, "m")
    working.given("g", span.weight_kpa, "kPa")
    working.given("q_f", span.floor_kn_m, "kN/m")
    working.given("q_w", span.wall_kn_m, "kN/m")
    working.given("P", span.beam_kn, "kN")
    factor = working.given("gamma_G", rule.number("weight_factor"), rule=rule)
    working.let("q_all", "gamma_G * g * h_f + q_w", "kN/m")
    if not _arches(rules, span):
        working.given("k_floor", 1.0, rule=rules["lintels.arching"], note=message("detailing.no_arch"))
        working.let("q_m", "q_all", "kN/m")
    elif "base" in rule.data:
        rise = rule.number("base") * span.span_m / 2
        working.given(
            "k_floor", 1.0 if span.to_floor_m <= rise else 0.5 * (span.to_floor_m <= rise * 3**0.5), rule=rule
        )
        working.let("q_m", f"min(2 / 3 * gamma_G * g * {rule.number('base')} * l / 2, q_all)", "kN/m", rule)
    else:
        season = "thawing_" if span.masonry.stage is Stage.THAWING else ""
        working.given("k_floor", span.to_floor_m < rule.number(f"{season}floors") * span.span_m, rule=rule)
        working.let(
            "q_m", f"min(gamma_G * g * {rule.number(f'{season}masonry'):.6g} * l, q_all)", "kN/m", rule
        )
    working.given(
        "q_own", factor * own.number("kn_m3") * own.number("depth_m") * span.thickness_m, "kN/m", own
    )
    working.let("q", "q_m + q_own + k_floor * q_f", "kN/m")
    return working


def _arches(rules: RuleSet, span: Span) -> bool:
    rule = rules["lintels.arching"]
    side = max(rule.number("least_side_m"), rule.number("least_side_share") * span.span_m)
    return (
        span.span_m <= rule.number("most_span_m")
        and span.side_m >= side - 1e-9
        and not span.has_opening_above
    )
