"""A facing leaf on flexible ties, to SP 327: its build-up, its ties and its share of the wind."""

from collections.abc import Iterator

from ifc_masonry.engine.detailing.facing_joints import (
    Leg,
    greatest_spacing,
    joint_checks,
    record_leaf,
    record_material,
)
from ifc_masonry.engine.detailing.outcomes import advice, at_least, at_most, enough, met_or_required
from ifc_masonry.engine.sp15.lateral import flexure
from ifc_masonry.engine.sp15.units import voids_percent
from ifc_masonry.engine.working import Comparison, Working
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check
from ifc_masonry.model.details import Facing
from ifc_masonry.rules import RuleSet

_WIDEST_MORTAR_GAP = 0.04  # a wider one is a third layer


def build_up_checks(rules: RuleSet, leg: Leg, facing: Facing) -> Iterator[Check]:
    rule, joints, has_three = (
        rules["facing.thickness"],
        rules["facing.horizontal_joints"],
        leg.cavity_m > _WIDEST_MORTAR_GAP,
    )
    yield at_least("facing_thickness", rule, rule.number("two_layers_m"), leg.thickness_m, "m")
    if has_three and leg.thickness_m < (least := rule.number("three_layers_m")):
        yield advice("facing_thin", rule, least, "m", message("detailing.thin", least=least))
    if leg.wall_height_m > joints.number("none_up_to_m") or leg.thickness_m < rule.number("three_layers_m"):
        yield met_or_required(
            "facing_horizontal_joints", joints, joints.number("most_spacing_m"), leg.height_m, "m"
        )
        yield at_least(
            "facing_horizontal_joint_width",
            joints,
            joints.number("least_mm"),
            facing.horizontal_joint_mm,
            "mm",
        )
    overhang = rules["facing.overhang"]
    most = overhang.number("hollow_mm" if voids_percent(rules, leg.masonry) else "solid_mm")
    yield at_most("facing_overhang", overhang, most, facing.overhang_mm, "mm")
    if has_three and not leg.has_air_gap:
        yield advice("facing_vented_gap", rules["facing.vented_gap"], 1, "", message("detailing.vented_gap"))


def facing_checks(rules: RuleSet, leg: Leg, facing: Facing) -> Iterator[Check]:
    yield from joint_checks(rules, leg, facing)
    count, depth = rules["facing.ties"], rules["facing.embedment"]
    yield at_least("facing_tie_count", count, count.number("least_per_m2"), facing.ties_per_m2, "1/m2")
    yield at_least(
        "facing_tie_embedment",
        depth,
        1000 * depth.number("share") * leg.thickness_m,
        facing.tie_embedment_mm,
        "mm",
    )
    working = _ties(rules, leg, facing)
    yield from _under_wind(rules, working.copy(), leg, facing)
    if leg.shape != "straight" and facing.corner_joint_m != 0:
        yield from _at_a_corner(rules, working, leg, facing)


def _ties(rules: RuleSet, leg: Leg, facing: Facing) -> Working:
    working, table = Working(), rules["facing.materials"]
    record_leaf(working, rules, leg, facing)
    working.let("EI", "E * 1000 * delta**3 / 12", "kN m2/m")
    working.given("w", leg.wind_kpa, "kPa")
    working.given("H", leg.height_m, "m")
    working.given("n", facing.ties_per_m2 or rules["facing.ties"].number("least_per_m2"), "1/m2")
    working.given("gamma_mc", table.number("anchorage"), rule=table)
    record_material(working, rules, "gamma_c", "tie_material", facing.tie_material)
    working.given("R_c", facing.tie_strength_mpa, "MPa")
    working.let("A_c", f"pi * {facing.tie_mm:g}**2 / 4", "mm2")
    return working


def _under_wind(rules: RuleSet, working: Working, leg: Leg, facing: Facing) -> Iterator[Check]:
    """The ties make the two leaves bend alike over the storey, so each takes wind by its stiffness."""
    rule = rules["facing.wind"]
    working.let("N_t", "w / n", "kN", rule)
    working.let("N_u", "gamma_c * R_c * A_c / 1000", "kN", rules["facing.materials"])
    yield Comparison("facing_tie", working, rule, "N_t", "N_u", "kN").check()
    working.let("N_a", "N_t * gamma_mc / gamma_c", "kN", rules["facing.materials"])
    yield enough("facing_tie_anchorage", rule, working, "N_a", facing.tie_anchorage_kn, "kN")
    if leg.inner_knm2_m is not None and leg.wind_kpa:
        working.given("EI_inner", leg.inner_knm2_m, "kN m2/m")
        working.let("share", "EI / (EI + EI_inner)", rule=rule)
        working.let(
            "sigma_t",
            f"{rule.number('concentration')} * share * w * H**2 / 8 / (delta**2 / 6) / 1000",
            "MPa",
            rule,
        )
        working.given(
            "R_tb", flexure(rules, leg.masonry, leg.thickness_m)["f_x1"], "MPa", rules["wind.bending"]
        )
        yield Comparison("facing_bending", working, rule, "sigma_t", "R_tb", "MPa").check()


def _at_a_corner(rules: RuleSet, working: Working, leg: Leg, facing: Facing) -> Iterator[Check]:
    """The next leg expands freely, and pushes out the end of this one: a beam on an elastic bed of ties."""
    rule = rules["facing.corner"]
    working.given("L", facing.corner_joint_m or greatest_spacing(rules, leg, facing)["L_leg"], "m")
    working.let("u", f"alpha_t * {facing.warm_change_c:g} * L", "m")
    working.let("k", f"n * {1000 * facing.tie_stiffness_kn_mm:g}", "kN/m3")
    working.let("l_e", "(4 * EI / k)**0.25", "m")
    working.let("N_tc", "(k * u / 2 + w) * l_e * H", "kN", rule)
    working.let("n_c", f"H / {rules['facing.ties'].number('corner_spacing_m')}", rule=rules["facing.ties"])
    record_material(working, rules, "gamma_s", "mesh_material", facing.mesh_material)
    working.let(
        "N_s", f"gamma_s * {facing.mesh_strength_mpa:g} * {facing.corner_mesh_cm2:g} / 10", "kN", rule
    )
    working.let("N_u", "gamma_c * R_c * A_c * n_c / 1000 + N_s", "kN", rule)
    yield Comparison("facing_corner_ties", working, rule, "N_tc", "N_u", "kN").check()
    working.let("N_a", "max(N_tc - N_s, 0) * gamma_mc / (gamma_c * n_c)", "kN", rule)
    yield enough("facing_corner_anchorage", rule, working, "N_a", facing.tie_anchorage_kn, "kN")
