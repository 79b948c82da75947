"""Rectangular sections with upright bars: compression, tension and crack opening.

The neutral axis comes from equilibrium about the force, with 0.85 omega R in the masonry and the bars at
their design strength.
"""

from ifc_masonry.codes.sp15.compression.capacity import CHECK_NAMES, record_omega, record_reductions
from ifc_masonry.codes.sp15.compression.eccentricity import CRACKING, record_gamma_r
from ifc_masonry.codes.sp15.compression.planes import Placed
from ifc_masonry.codes.sp15.compression.strut import Strut
from ifc_masonry.codes.sp15.masonry.properties import plain_properties, record_mean_strength
from ifc_masonry.codes.sp15.masonry.steel import record_steel
from ifc_masonry.codes.tables import interpolated
from ifc_masonry.codes.working import ROUNDING, Comparison, Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.geometry.section import Section, Y
from ifc_masonry.messages import Message, message
from ifc_masonry.model.check import Check, Kind
from ifc_masonry.model.reinforcement import Bars
from ifc_masonry.rules import RuleSet

_AXIAL = "m_g * phi * 1000 * (k_m * R * A + R_sc * (A_s + A_sc))"


def areas_cm2(bars: Bars) -> tuple[float, float]:
    tension = bars.tension_cm2 or 0.0
    return tension, tension if bars.compression_cm2 is None else bars.compression_cm2


def barred_capacity(placed: Placed, bars: Bars, other_offset: float) -> Comparison | Message:
    """Returns N against the capacity with upright bars, or why they do not count: Artyushin (2015), 4.3."""
    plane, rule = placed.plane, placed.plane.rules["reinforcement.bars"]
    if placed.offset and (other_offset or plane.direction != Y):
        return message("reinforced.biaxial")
    masonry, unit, mortar = plane.strut.masonry, rule.number("least_unit"), rule.number("least_mortar")
    if not masonry.r_mpa and ((masonry.unit_grade or 0) < unit or (masonry.mortar_grade or 0) < mortar):
        return message("reinforced.bars_materials", unit=unit, mortar=mortar)
    working = plane.resistance.copy()
    working.include(placed.forces)
    _record_bars(working, plane.rules, bars, plane.section)
    least = working["A"] / 100
    if placed.offset and working["A_s"] < least * rule.number("least_tension_percent") * (1 - ROUNDING):
        return message("reinforced.bars_too_light")
    if working["A_sc"] + (0 if placed.offset else working["A_s"]) < least * rule.number(
        "least_compression_percent"
    ) * (1 - ROUNDING):
        if not placed.offset:
            return message("reinforced.bars_too_light")
        working.given("A_sc", 0.0, "m2", rule, message("reinforced.bars_too_light"))
    record_steel(working, plane.rules, "R_sc", bars.steel, "compression")
    working.given("k_m", rule.number("masonry_share"), rule=rule)
    record_reductions(working, placed)
    if placed.offset:
        working.let("N_axial", _AXIAL, "kN", rule)
        _record_eccentric(working, placed)
    else:
        working.let("N_u", _AXIAL, "kN", rule)
    return Comparison(CHECK_NAMES[plane.direction], Kind.COMPRESSION, working, rule, "N", "N_u", "kN")


def _record_bars(working: Working, rules: RuleSet, bars: Bars, section: Section) -> None:
    if not section.is_rectangle:
        raise OutOfScopeError(message("reinforced.rectangle_only", what="bars"))
    if bars.cover_mm >= (limit := 250 * section.axes[Y].depth):
        raise OutOfScopeError(message("reinforced.cover", value=bars.cover_mm, limit=limit))
    for symbol, area in zip(("A_s", "A_sc"), areas_cm2(bars), strict=True):
        working.given(symbol, area / 1e4, "m2")
    working.given("a", bars.cover_mm / 1000, "m")
    record_steel(working, rules, "R_s", bars.steel, "tension")


def _record_eccentric(working: Working, placed: Placed) -> None:
    rule = placed.plane.rules["reinforcement.bars"]
    record_omega(working, placed)
    working.let("h_0", "h - a", "m")
    working.let("e", "e_0 + h / 2 - a", "m")  # from the far bars
    working.let("e_c", "e_0 - h / 2 + a", "m")  # from the near ones
    working.let("q", "k_m * omega * R * b", "MN/m", rule)
    depth = "min(h_0 - e + sqrt(max((h_0 - e)**2 + 2 * (R_s * A_s * e - R_sc * A_sc * e_c) / q, 0)), h_0)"
    if working.let("x", depth, "m", rule) < 2 * working["a"] and working["A_sc"]:
        working.given("A_sc", 0.0, "m2", rule, message("reinforced.compression_bars_idle"))
        working.let("x", depth, "m", rule)
    is_small = working["x"] >= rule.number("small_eccentricity_from") * working["h_0"]
    note = message("reinforced.small_eccentricity" if is_small else "reinforced.large_eccentricity")
    moment = "q * x * (h_0 - x / 2) + R_sc * A_sc * (h_0 - a)"
    working.let("N_1", f"m_g * phi * 1000 * ({moment}) / e", "kN", rule, note)
    if working["e_c"] < -ROUNDING:  # the force is between the bars, so the far face may crush first
        working.let(
            "N_2", "m_g * phi * 1000 * (q * h_0**2 / 2 + R_sc * A_s * (h_0 - a)) / abs(e_c)", "kN", rule
        )
        working.let("N_u", "min(N_1, N_2, N_axial)", "kN", rule)
    else:
        working.let("N_u", "min(N_1, N_axial)", "kN", rule)


def barred_tension(rules: RuleSet, bars: Bars, section: Section, n_kn: float) -> Check:
    """Returns the check in tension, which the bars carry alone: Artyushin (2015), 4.3."""
    working, rule = Working(), rules["reinforcement.bars"]
    working.given("N", n_kn, "kN")
    _record_bars(working, rules, bars, section)
    working.let("N_u", "R_s * 1000 * (A_s + A_sc)", "kN", rule)
    return working.check("tension", Kind.TENSION, rule, "N", "N_u", "kN")


def barred_cracking(
    rules: RuleSet, strut: Strut, bars: Bars, n_kn: float, m_knm: float, steel_stress_mpa: float
) -> Check:
    """Returns the check on cracks under characteristic forces, compression positive: Artyushin (2015), 4.4.

    One limit on the stress of the section reduced to steel stands for the book's four: tension, bending, and
    eccentric compression and tension.
    """
    section, rule = Section.of(strut.section), rules["reinforcement.bar_cracking"]
    working = plain_properties(rules, strut.masonry, section, is_pier=strut.is_pier).working
    record_mean_strength(working, rules, strut.masonry)
    _record_bars(working, rules, bars, section)
    working.given("E_s", rule.number("steel_modulus"), "MPa", rule)
    for symbol, value, unit in (
        ("b", section.axes[0].depth, "m"),
        ("h", section.axes[Y].depth, "m"),
        ("N", n_kn, "kN"),
        ("M", abs(m_knm), "kN m"),
        ("R_crc", steel_stress_mpa, "MPa"),
    ):
        working.given(symbol, value, unit)
    working.let("n_red", "alpha * R_u / E_s", rule=rule)
    working.let("A_red", "n_red * b * h + A_s + A_sc", "m2")
    working.let("y", "(n_red * b * h**2 / 2 + A_s * (h - a) + A_sc * a) / A_red", "m")
    working.let(
        "I_red",
        "n_red * b * h * (h**2 / 12 + (y - h / 2)**2) + A_s * (h - a - y)**2 + A_sc * (y - a)**2",
        "m4",
    )
    # The textbook measures to the face in bending, and to the bars under a force.
    lever = "(h - a - y)" if n_kn else "(h - y)"
    working.let("sigma", f"max(M * {lever} / I_red - N / A_red, 0) / 1000", "MPa", rule)
    record_gamma_r(working, rules, strut.service_life_years)
    percent = working.let("mu", "100 * A_s / (b * h)", "%")
    working.given("k_mu", interpolated(percent, rule.numbers("percents"), rule.numbers("factors")), rule=rule)
    working.let("sigma_u", "k_mu * gamma_r * R_crc", "MPa", rule)
    return working.check(CRACKING, Kind.CRACKING, rule, "sigma", "sigma_u", "MPa")
