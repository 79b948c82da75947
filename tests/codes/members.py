"""Members and look-ups that the engine's tests share."""

import shapely

from ifc_masonry.codes.sp15.compression.checks import compression_checks
from ifc_masonry.codes.sp15.compression.strut import SectionForces, Strut
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.rules import load_rule_set

SP15 = load_rule_set("sp15")
SP15_2012 = load_rule_set("sp15-2012")


def masonry(unit="clay_brick", grade=100, mortar=50, **fields):
    strength = {"unit_class" if unit == "aerated_concrete" else "unit_grade": grade}
    return Masonry(unit=unit, mortar_grade=mortar, **strength, **fields)


BRICK = masonry(test_faces="mortar")  # R = 1.5 MPa, alpha = 1000


def box(width, depth):
    return shapely.box(0, 0, width, depth)


def tee(flange_width, flange_depth, web_width, web_depth):
    """The web points towards +y."""
    flange = shapely.box(-flange_width / 2, -flange_depth, flange_width / 2, 0)
    return shapely.union(flange, shapely.box(-web_width / 2, 0, web_width / 2, web_depth))


def wall(thickness=0.38, height=3.0, material=BRICK, **fields):
    """A metre of a long wall, unless `fields` say otherwise."""
    usual = {"section": box(1, thickness), "effective_height_m": height, "is_pier": False}
    return Strut(material, height_m=height, **usual | fields)


def checks(strut, n=100.0, e=0.0, e_along=0.0, rules=SP15, **fields):
    case = SectionForces(n, n * e, n * e_along, **fields)
    return {check.name: check for check in compression_checks(rules, strut, [case])}


def compression(strut, *args, **fields):
    return checks(strut, *args, **fields)["compression"]


def steps(check):
    return {step.symbol: step for step in check.steps}


def values(check):
    return {step.symbol: step.result for step in check.steps}
