"""The IFC file under the builder: header, units, GlobalIds, placements and relationships."""

import uuid
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeAlias

import ifcopenshell
import ifcopenshell.guid

from sample_models.shapes import EAST, UP, Frame

Entity: TypeAlias = Any  # ifcopenshell gives an entity its attributes at run time

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
METRES_PER_UNIT = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
APPLICATION = "ifc-masonry sample builder"

# A fixed date keeps the output the same from run to run.
TIME_STAMP = "2025-01-01T00:00:00"
TIME_STAMP_SECONDS = 1735689600


class Document:
    """An IFC file holding one project. Takes metres and writes the file's own unit."""

    def __init__(self, name: str, schema: str, unit: str) -> None:
        if schema not in SCHEMAS:
            raise ValueError(f"schema must be one of {', '.join(SCHEMAS)}, not {schema!r}")
        if unit not in METRES_PER_UNIT:
            raise ValueError(f"unit must be one of {', '.join(METRES_PER_UNIT)}, not {unit!r}")
        self.file: Any = ifcopenshell.file(schema=schema)
        self.is_ifc2x3 = schema == "IFC2X3"
        self._name = name
        self._unit = unit
        self._shared: dict[Hashable, Entity] = {}
        self._relationships: dict[tuple[str, int], Entity] = {}
        self._made: Counter[str] = Counter()

        self.file.header.file_name.name = name
        self.file.header.file_name.time_stamp = TIME_STAMP
        self.file.header.file_name.originating_system = APPLICATION
        self._owner_history = self._make_owner_history() if self.is_ifc2x3 else None
        model = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(Frame()))
        self._contexts = {
            identifier: self.new(
                "IfcGeometricRepresentationSubContext",
                identifier,
                "Model",
                ParentContext=model,
                TargetView=view,
            )
            for identifier, view in (("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW"))
        }
        self.project = self.rooted(
            "IfcProject", name, RepresentationContexts=[model], UnitsInContext=self._make_units()
        )

    def new(self, ifc_class: str, *values: object, **attributes: object) -> Entity:
        return self.file.create_entity(ifc_class, *values, **attributes)

    def shared(self, ifc_class: str, *values: object) -> Entity:
        """Like `new`, but equal entities are written once, which keeps a repetitive building small."""
        return self.once((ifc_class, values), lambda: self.new(ifc_class, *values))

    def once(self, description: object, make: Callable[[], Entity]) -> Entity:
        """The entity made earlier under this description, or else a new one from `make`."""
        key = _identity(description)
        if key not in self._shared:
            self._shared[key] = make()
        return self._shared[key]

    def rooted(self, ifc_class: str, name: str = "", **attributes: object) -> Entity:
        """An entity with a GlobalId. Counting by class gives it the same id in every unit and schema."""
        self._made[ifc_class] += 1
        seed = f"{APPLICATION}/{self._name}/{ifc_class}/{self._made[ifc_class]}"
        global_id = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, seed).hex)
        return self.new(ifc_class, global_id, self._owner_history, name or None, **attributes)

    def relate(self, ifc_class: str, one: tuple[str, Entity], many: tuple[str, Entity]) -> None:
        """Add to the one-to-many relationship of this class. Each side is (attribute, entity)."""
        (relating, parent), (related, child) = one, many
        key = (ifc_class, parent.id())
        if (relationship := self._relationships.get(key)) is None:
            self._relationships[key] = self.rooted(ifc_class, **{relating: parent, related: [child]})
        else:
            setattr(relationship, related, [*getattr(relationship, related), child])

    def length(self, metres: float) -> float:
        # Rounding removes the noise of arithmetic; adding zero turns -0.0 into 0.0.
        return round(metres / METRES_PER_UNIT[self._unit], 6 if self._unit == "mm" else 9) + 0.0

    def point(self, metres: Sequence[float]) -> Entity:
        return self.shared("IfcCartesianPoint", [self.length(value) for value in metres])

    def direction(self, ratios: Sequence[float]) -> Entity:
        return self.shared("IfcDirection", [round(ratio, 12) + 0.0 for ratio in ratios])

    def axes(self, frame: Frame) -> Entity:
        if frame.z_axis == UP and frame.x_axis == EAST:
            return self.shared("IfcAxis2Placement3D", self.point(frame.origin), None, None)
        directions = self.direction(frame.z_axis), self.direction(frame.x_axis)
        return self.shared("IfcAxis2Placement3D", self.point(frame.origin), *directions)

    def placement(self, parent: Entity | None, frame: Frame) -> Entity:
        """A placement within that of the product `parent`."""
        return self.new("IfcLocalPlacement", parent.ObjectPlacement if parent else None, self.axes(frame))

    def representation(self, identifier: str, kind: str, items: Sequence[Entity]) -> Entity:
        return self.new("IfcShapeRepresentation", self._contexts[identifier], identifier, kind, items)

    def _make_units(self) -> Entity:
        def si_unit(kind: str, name: str, prefix: str | None = None) -> Entity:
            return self.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

        length = si_unit("LENGTHUNIT", "METRE", "MILLI" if self._unit == "mm" else None)
        if self._unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), length)
            dimensions = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", dimensions, "LENGTHUNIT", "FOOT", factor)
        others = [("AREAUNIT", "SQUARE_METRE"), ("VOLUMEUNIT", "CUBIC_METRE"), ("PLANEANGLEUNIT", "RADIAN")]
        return self.new("IfcUnitAssignment", [length, *(si_unit(*unit) for unit in others)])

    def _make_owner_history(self) -> Entity:
        organisation = self.new("IfcOrganization", Name="ifc-masonry")
        # IFC2X3 insists on a named person.
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", FamilyName="None"), organisation)
        application = self.new("IfcApplication", organisation, "1", APPLICATION, "ifc-masonry")
        return self.new(
            "IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=TIME_STAMP_SECONDS
        )


def _identity(value: object) -> Hashable:
    if isinstance(value, list | tuple):
        return tuple(_identity(item) for item in value)
    if isinstance(value, ifcopenshell.entity_instance):
        return "entity", value.id() or str(value)  # a wrapped value such as IfcLabel has no id
    return value
