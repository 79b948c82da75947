"""Forces, lengths, pressures and moments as IFC measures."""

from dataclasses import dataclass

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.units import declared_scales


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
        self._project_scales = declared_scales(model)
        self._own_units: dict[str, Entity] = {}

    def with_unit(self, kind: str, value: float) -> tuple[Entity, Entity | None]:
        """Returns the measure, and its explicit unit where the project declares none."""
        quantity = _QUANTITIES[kind]
        scale = self._project_scales.get(quantity.unit_type)
        if scale is None:
            return self._target.create_entity(quantity.measure, value), self._own_unit(kind)
        # Rounded, or 0.38 m would show as 380.00000000000006 mm.
        converted = float(f"{value * quantity.our_unit_in_si / scale:.12g}")
        return self._target.create_entity(quantity.measure, converted), None

    def _own_unit(self, kind: str) -> Entity:
        if kind not in self._own_units:
            self._own_units[kind] = self._new_unit(_QUANTITIES[kind])
        return self._own_units[kind]

    def _new_unit(self, quantity: _Quantity) -> Entity:
        create = self._target.create_entity
        if quantity.si_name:
            return create(
                "IfcSIUnit", UnitType=quantity.unit_type, Prefix=quantity.si_prefix, Name=quantity.si_name
            )
        factors = [create("IfcDerivedUnitElement", self._own_unit(kind), 1) for kind in ("force", "length")]
        return create("IfcDerivedUnit", factors, quantity.unit_type)
