"""Forces, lengths, pressures and moments as IFC measures."""

import math
from dataclasses import dataclass

import ifcopenshell
from ifcopenshell.util.unit import get_prefix_multiplier

_LONGEST_CHAIN = 8  # of units defined through other units; a longer one is a loop


@dataclass(frozen=True)
class _Quantity:
    measure: str
    unit_type: str
    our_unit_in_si: float
    si_name: str | None = None  # with `si_prefix`, our unit as an IfcSIUnit
    si_prefix: str | None = None


_QUANTITIES = {
    "force": _Quantity("IfcForceMeasure", "FORCEUNIT", 1e3, "NEWTON", "KILO"),
    "length": _Quantity("IfcLengthMeasure", "LENGTHUNIT", 1.0, "METRE"),
    "pressure": _Quantity("IfcPressureMeasure", "PRESSUREUNIT", 1e6, "PASCAL", "MEGA"),
    "moment": _Quantity("IfcTorqueMeasure", "TORQUEUNIT", 1e3),
}


class Measures:
    """Makes measures in `target`, in the units of `model`."""

    def __init__(self, model: ifcopenshell.file, target: ifcopenshell.file) -> None:
        self._target = target
        self._project_scales = _project_scales(model)
        self._own_units: dict[str, ifcopenshell.entity_instance] = {}

    def with_unit(
        self, kind: str, value: float
    ) -> tuple[ifcopenshell.entity_instance, ifcopenshell.entity_instance | None]:
        """The measure, and its explicit unit where the project declares none."""
        quantity = _QUANTITIES[kind]
        scale = self._project_scales.get(quantity.unit_type)
        if scale is None:
            return self._target.create_entity(quantity.measure, value), self._own_unit(kind)
        # Rounded, or 0.38 m would show as 380.00000000000006 mm.
        converted = float(f"{value * quantity.our_unit_in_si / scale:.12g}")
        return self._target.create_entity(quantity.measure, converted), None

    def _own_unit(self, kind: str) -> ifcopenshell.entity_instance:
        if kind not in self._own_units:
            self._own_units[kind] = self._new_unit(_QUANTITIES[kind])
        return self._own_units[kind]

    def _new_unit(self, quantity: _Quantity) -> ifcopenshell.entity_instance:
        create = self._target.create_entity
        if quantity.si_name:
            return create(
                "IfcSIUnit", UnitType=quantity.unit_type, Prefix=quantity.si_prefix, Name=quantity.si_name
            )
        factors = [create("IfcDerivedUnitElement", self._own_unit(kind), 1) for kind in ("force", "length")]
        return create("IfcDerivedUnit", factors, quantity.unit_type)


def _project_scales(model: ifcopenshell.file) -> dict[str, float]:
    """By unit type, the project's unit in SI. A unit that cannot be worked out is as good as none."""
    projects = model.by_type("IfcProject")
    assignment = projects[0].UnitsInContext if projects else None
    scales: dict[str, float] = {}
    for unit in getattr(assignment, "Units", None) or ():
        try:
            scale = _in_si(unit, _LONGEST_CHAIN)
        except (AttributeError, TypeError, ValueError, ArithmeticError):  # its definition is spoilt
            continue
        if 0 < scale < math.inf:
            scales.setdefault(unit.UnitType, scale)
    return scales


def _in_si(unit: ifcopenshell.entity_instance, links_left: int) -> float:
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
