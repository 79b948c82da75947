"""Lets a search try changes on a case."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from ifc_masonry.codes.cases.case import Case
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.design import Change, Subject, graded
from ifc_masonry.model.lateral import EDGES
from ifc_masonry.model.material import KN_PER_KG
from ifc_masonry.rules import RuleSet

_USUAL_DENSITY = 1800
_WEIGHT_FACTORS = {
    "sp15": ("actions.weight_factors", "structure"),
    "en1996": ("actions.factors", "permanent"),
}
_FORCES = ("n_kn", "n_long_kn", "n_middle_kn", "n_bottom_kn", "n_head_kn", "above_kn")
_STRUTS = ("compression", "basement", "column", "part_bearing", "slenderness")


def subject_of(case: Case, rules: RuleSet) -> Subject:
    keys: dict[str, Any] = dict(case)
    kinds: set[str] = {
        kind for kind in ("mesh", "bars", "jacket", "padstone", "ties", "edges") if kind in keys
    }
    width, thickness = keys.get("width_m") or 0.0, keys.get("thickness_m") or 0.0
    if not keys.get("layers"):
        kinds.add("masonry")
        if case.check in _STRUTS and thickness:
            is_column = case.check == "column" or keys["member"] == "column" or width == thickness
            kinds |= (
                {"larger"} if is_column else {"thicker"} | ({"wider"} if keys["member"] == "pier" else set())
            )
        elif case.check == "panel":
            kinds.add("thicker")
    edges = keys.get("edges")
    return Subject(
        partial(_changed, case, rules),
        case.masonry,
        frozenset(kinds),
        width,
        thickness,
        room_m=width,
        seats=lambda: [(width, keys.get("depth_m") or thickness)],
        steel=keys.get("mesh") or keys.get("bars") or keys.get("jacket"),
        ties=keys.get("ties"),
        edges=edges,
        free_edges=tuple(name for name in EDGES if edges and getattr(edges, name) == "free"),
        is_existing=bool(keys.get("existing") or keys.get("cracked") or keys.get("jacket")),
        has_probes=False,
    )


def _changed(case: Case, rules: RuleSet, change: Change, focus: Check | None) -> Sequence[Check]:
    keys: dict[str, Any] = dict(case)
    update = {key: value for key, value in change.settings().items() if key in keys}
    update["masonry"] = graded(case.masonry, change.grade)
    for key, growth in (
        ("width_m", change.wider_m),
        ("thickness_m", change.thicker_m),
        ("gap_m", change.thicker_m / 2),
    ):
        if growth and key in keys:
            update[key] = round(keys[key] + growth, 6)
    variants = [case.model_copy(update=update)]
    if (change.wider_m or change.thicker_m) and "width_m" in keys:
        variants.append(variants[0].model_copy(update=_with_added_weight(keys, rules, change)))
    try:
        return worst_of_each(check for variant in variants for check in variant.run(rules))
    except OutOfScopeError as refusal:
        return [Check(case.check, "", Status.NOT_CHECKED, reason=refusal.reason)]


def _with_added_weight(keys: dict[str, Any], rules: RuleSet, change: Change) -> dict[str, float]:
    """At every level. The case is run without it as well, since weight can help."""
    width, thickness = keys["width_m"], keys["thickness_m"]
    area = (width + change.wider_m) * (thickness + change.thicker_m) - width * thickness
    rule, name = _WEIGHT_FACTORS[rules.engine]
    density = keys["masonry"].density_kg_m3 or _USUAL_DENSITY
    kn = rules[rule].number(name) * density * KN_PER_KG * area * keys["height_m"]
    return {key: keys[key] + kn for key in _FORCES if keys.get(key) is not None}
