"""The vertical joints of a facing, and the thermal force between them, to SP 327."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from ifc_masonry.codes.detailing.outcomes import at_least, at_most, enough, of_one_member, only_if
from ifc_masonry.codes.sp15.masonry.properties import plain_properties, record_mean_strength
from ifc_masonry.codes.sp15.masonry.units import CLAY_BRICKS, voids_percent
from ifc_masonry.codes.subjects.facing import FacingLeaf
from ifc_masonry.codes.tables import interpolated, one_of, require_at_most
from ifc_masonry.codes.units import unit_family
from ifc_masonry.codes.working import ROUNDING, Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.geometry.section import Section
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.details import Facing
from ifc_masonry.model.masonry import Masonry, Stage
from ifc_masonry.rules import Rule, RuleSet

Part = Literal["mesh", "tie"]
_MARKS = {"mesh": "s", "tie": "c"}


def modulus_mpa(rules: RuleSet, masonry: Masonry, thickness_m: float) -> float:
    """Returns the initial modulus E_0 of the masonry: SP 15, 6.24, formula (6.2)."""
    working = plain_properties(rules, masonry, Section.rectangle(1.0, thickness_m), is_pier=False).working
    record_mean_strength(working, rules, masonry)
    return working["alpha"] * working["R_u"]


def record_leaf(working: Working, rules: RuleSet, leg: FacingLeaf, facing: Facing) -> None:
    """Records the leaf's modulus E, thickness delta and thermal expansion alpha_t: SP 15, table 6.17."""
    table, kind = rules["facing.expansion"], unit_family(leg.masonry)
    key = {"clay": "clay", "stone": "stone", "aerated": "stone"}.get(kind, "other")
    is_hollow = leg.masonry.unit in CLAY_BRICKS and voids_percent(rules, leg.masonry) > 0
    working.given("alpha_t", table.number("hollow_clay" if is_hollow else key), rule=table)
    working.given("E", facing.modulus_mpa or modulus_mpa(rules, leg.masonry, leg.thickness_m), "MPa")
    working.given("delta", leg.thickness_m, "m")


def material_of(rules: RuleSet, facing: Facing, part: Part) -> str:
    """Returns the name of the mesh's or ties' material, which is a column of SP 327, table 6.1."""
    known = [key for key, row in rules["facing.materials"].data.items() if isinstance(row, list)]
    return one_of(f"{part}_material", getattr(facing, f"{part}_material"), known)


def steel_of(rules: RuleSet, facing: Facing, part: Part) -> Rule | None:
    """Returns the rule for the steel of the mesh or ties, or None for a composite."""
    return rules.rules.get(f"reinforcement.steel_{material_of(rules, facing, part)}")


def record_material(working: Working, rules: RuleSet, leg: FacingLeaf, facing: Facing, part: Part) -> None:
    """Records gamma_s and R_s of the mesh, or gamma_c and R_c of the ties: SP 327, table 6.1 and 7.6."""
    table, name, mark = rules["facing.materials"], material_of(rules, facing, part), _MARKS[part]
    working.given(f"gamma_{mark}", table.numbers(name)[part == "tie"], rule=table)
    key, source = f"{part}_strength_mpa", None
    strength: float = getattr(facing, key)
    if key not in facing.model_fields_set:  # the default is no strength of a composite or of a weaker steel
        if (steel := steel_of(rules, facing, part)) is None:
            raise OutOfScopeError(message("detailing.composite_strength", key=key, material=name))
        if steel.number("design") < strength:
            strength, source = steel.number("design"), steel
    working.given(f"R_{mark}", strength, "MPa", source)
    cold = rules["facing.brittle_ties"]
    if part == "tie" and leg.frost_c >= cold.number("from_c") and steel_of(rules, facing, part) is None:
        require_at_most(cold, "frost_c", leg.frost_c, cold.number("to_c"))
        working.let(f"R_{mark}", f"{cold.number()} * R_{mark}", "MPa", cold)
    if leg.masonry.stage is Stage.THAWING:
        working.let(f"R_{mark}", f"{table.number('thawing')} * R_{mark}", "MPa", table)


def greatest_spacing(rules: RuleSet, leg: FacingLeaf, facing: Facing) -> Working:
    """Returns the greatest distance to a joint, L_max in line and L_leg from a corner: SP 327, table 20.1."""
    rule, working = rules["facing.vertical_joints"], Working()
    working.given("gamma_f", 1.0 if facing.cracks_accepted else rule.number("load_factor"), rule=rule)
    change = working.let("dt_c", f"gamma_f * {facing.cold_change_c:g}", "C")
    require_at_most(rule, "the factored cold_change_c", change, rule.numbers("changes_c")[-1])
    row = rule.numbers("clay" if unit_family(leg.masonry) in ("clay", "stone") else "other")
    working.given("L_table", interpolated(change, rule.numbers("changes_c"), row), "m", rule)
    working.let("L_max", f"{1 if facing.cracks_accepted else rule.number('no_cracks')} * L_table", "m", rule)
    working.let("L_leg", f"{rule.number('leg_share')} * L_max", "m", rule)
    return working


def _is_short_z(rules: RuleSet, leg: FacingLeaf, limits: Working) -> bool:
    """Returns whether this is the middle leg of a Z, with no room for the joint that a Z must have."""
    shortest = rules["facing.vertical_joints"].number("short_middle_m")
    return leg.shape == "Z" and (leg.length_m < shortest or leg.length_m <= limits["L_leg"])


def proposed_joints(rules: RuleSet, leg: FacingLeaf, limits: Working) -> tuple[float, ...]:
    """Returns places for joints, from the leg's start. A Z's short middle leg is cut off at both corners."""
    length, near = leg.length_m, limits["L_leg"]
    if _is_short_z(rules, leg, limits):
        return 0.0, length
    if leg.shape != "straight" and length <= near:
        return ()
    start = 0.0 if leg.shape == "straight" else min(near, length / 2)
    end = length - start if leg.shape in ("U", "Z") else length
    places = np.linspace(start, end, math.ceil((end - start) / limits["L_max"] - ROUNDING) + 1)
    return tuple(round(place, 2) for place in places.tolist() if 0 < place < length)


def joint_checks(rules: RuleSet, leg: FacingLeaf, facing: Facing) -> Iterator[Check]:
    """Yields the checks of the vertical joints and of the mesh between them: SP 327, section 20 and V.1."""
    rule, limits = rules["facing.vertical_joints"], greatest_spacing(rules, leg, facing)
    joints = proposed_joints(rules, leg, limits)
    spacing = min(facing.joint_spacing_m or math.inf, leg.length_m)
    is_known = not joints or facing.joint_spacing_m is not None
    check = at_most("facing_joints", rule, limits["L_max"], spacing if is_known else None, "m", limits)
    mesh = _mesh(rules, leg, facing, spacing if is_known else min(spacing, limits["L_max"]))
    places = message("detailing.joints_at", shape=leg.shape, places=joints)
    thinnest = rule.number("least_thickness_m")
    if check.status is not Status.PASS:
        check = replace(check, reason=places)
    elif _is_short_z(rules, leg, limits) and facing.corner_joint_m != 0:
        check = only_if(check, places)
    elif leg.thickness_m < thinnest - ROUNDING and mesh.demand and mesh.status is not Status.PASS:
        check = only_if(check, message("detailing.thin_joints", least=thinnest, area=mesh.demand))
    yield of_one_member(check)
    if joints and leg.shape != "straight":
        yield at_most("facing_corner_joint", rule, limits["L_leg"], facing.corner_joint_m, "m", limits)
    if joints:
        yield at_least("facing_joint_width", rule, rule.number("least_mm"), facing.vertical_joint_mm, "mm")
    yield mesh


def _mesh(rules: RuleSet, leg: FacingLeaf, facing: Facing, spacing_m: float) -> Check:
    """Returns the check of the mesh against the pull of cooling: SP 327, formulas (V.1) to (V.4)."""
    rule, working, is_other = rules["facing.thermal"], Working(), unit_family(leg.masonry) != "clay"
    record_leaf(working, rules, leg, facing)
    working.given("L", spacing_m, "m")
    working.given("dt", facing.cold_change_c, "C")
    working.given("m_s", rule.number("sunlit") if facing.sunlit else 1.0, rule=rule)
    working.given("m_w", rule.number("windows") if leg.has_windows else 1.0, rule=rule)
    working.given("c", rule.numbers("c")[is_other], rule=rule)
    working.given(
        "d", interpolated(facing.slab_change_c, rule.numbers("slab_changes_c"), rule.numbers("d")), rule=rule
    )
    working.given("e", rule.numbers("e")[is_other], rule=rule)
    working.let("beta", f"m_s * m_w * c * d * e / {rule.number('a')}", "1/m", rule)
    working.let("A", f"delta * {rule.number('height_m')}", "m2", rule)
    working.let("N_s_cr", f"max(L - {rule.number('b')}, 0) * beta * A * E * dt * alpha_t * 1000", "kN", rule)
    record_material(working, rules, leg, facing, "mesh")
    working.let("A_s", "N_s_cr / (gamma_s * R_s) * 10", "cm2", rule)
    return enough("facing_mesh", rule, working, "A_s", facing.mesh_cm2, "cm2")
