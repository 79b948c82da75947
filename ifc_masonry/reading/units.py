"""The size of an IFC unit in SI base units."""

import math

import ifcopenshell
from ifcopenshell import entity_instance as Entity
from ifcopenshell.util.unit import get_prefix_multiplier

_LONGEST_CHAIN = 8  # of units defined through other units; a longer one is a loop


def declared_scales(model: ifcopenshell.file) -> dict[str, float]:
    """Returns the size in SI of each of the project's units, by its type, such as LENGTHUNIT."""
    projects = model.by_type("IfcProject")
    assignment = projects[0].UnitsInContext if projects else None
    scales: dict[str, float] = {}
    for unit in getattr(assignment, "Units", None) or ():
        if (scale := scale_of(unit)) is not None:
            scales.setdefault(unit.UnitType, scale)
    return scales


def scale_of(unit: Entity) -> float | None:
    try:
        scale = _in_si(unit, _LONGEST_CHAIN)
    except (AttributeError, TypeError, ValueError, ArithmeticError):  # its definition is spoilt
        return None
    return scale if 0 < scale < math.inf else None


def _in_si(unit: Entity, links_left: int) -> float:
    # ifcopenshell's get_unit_scale counts in grams, which puts a moment in kg m2/s2 out by 1,000.
    if links_left == 0:
        return math.nan
    if unit.is_a("IfcSIUnit"):
        power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
        return float(get_prefix_multiplier(unit.Prefix) ** power) * (1e-3 if unit.Name == "GRAM" else 1)
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * _in_si(factor.UnitComponent, links_left - 1)
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(_in_si(part.Unit, links_left - 1) ** part.Exponent for part in unit.Elements))
    return math.nan
