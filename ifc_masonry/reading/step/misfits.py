"""Finds values that are good STEP but not what the schema asks for, in the entities that the check reads.

ifcopenshell takes them without a word. Its kernel then drops a body, misplaces it, or crashes the process.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.element_classes import KINDS, of_classes
from ifc_masonry.reading.step.expectations import Expectation, expectations

_STARTS = (
    *KINDS,
    "IfcBuildingElementPart",
    "IfcCovering",
    "IfcOpeningElement",
    "IfcPlate",
    "IfcProject",
    "IfcSpatialStructureElement",
    "IfcTypeObject",
    "IfcRelAggregates",
    "IfcRelAssociatesMaterial",
    "IfcRelContainedInSpatialStructure",
    "IfcRelDefinesByProperties",
    "IfcRelDefinesByType",
    "IfcRelVoidsElement",
)
# Not followed: the check does not read them, or they are too many and the text has already been checked.
_ENDS = (
    "IfcCartesianPoint",
    "IfcConnectedFaceSet",
    "IfcDirection",
    "IfcIndexedPolygonalFace",
    "IfcObjectDefinition",
    "IfcOwnerHistory",
    "IfcProperty",
    "IfcPhysicalQuantity",
)
_NOT_READ = {"OwnerHistory", "RepresentationMaps", "Description"}
# Elsewhere exporters leave required attributes unset, and no harm comes of it.
_NEED_EVERY_VALUE = (
    "IfcGeometricRepresentationItem",
    "IfcMappedItem",
    "IfcMaterialLayerSetUsage",
    "IfcObjectPlacement",
    "IfcProfileDef",
    "IfcRelVoidsElement",
    "IfcRepresentationMap",
    "IfcUnitAssignment",
)
_HAVE_A_DEFAULT = {"Enclosure", "Position", "OffsetFromReferenceLine", "GlobalId"}


@dataclass
class Misfits:
    blanked: defaultdict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    restated: set[int] = field(default_factory=set)  # had an integer for a real, or a number for a text


def mend_misfits(model: ifcopenshell.file) -> Misfits:
    """Restates what is plain in meaning. Unsets the rest, and references that go round in a loop."""
    misfits = Misfits()
    mender = _Mender(model.schema_identifier, misfits)
    seen: set[int] = set()
    for start in of_classes(model, _STARTS):
        path = {start.id(): mender.followed(start)}
        while path:
            step = next(path[next(reversed(path))], None)
            if step is None:
                path.popitem()
                continue
            user, index, used = step
            number = used.id()
            if number in path:
                mender.blank(user, index, None)
            elif number not in seen:
                seen.add(number)
                path[number] = mender.followed(used)
    return misfits


class _Mender:
    def __init__(self, schema: str, misfits: Misfits) -> None:
        self._schema, self._misfits = schema, misfits
        self._membership: dict[tuple[str, tuple[str, ...]], bool] = {}

    def followed(self, entity: Entity) -> Iterator[tuple[Entity, int, Entity]]:
        """Mends the entity, and gives the references that lead on from it."""
        for expected in expectations(self._schema, entity.is_a()):
            if expected.name in _NOT_READ:
                continue
            value = entity.get_argument(expected.index)
            if value is None or value == ():
                if self._needs(entity, expected):
                    self.blank(entity, expected.index, value)
            elif expected.simple:
                self._mend_simple(entity, expected, value)
            else:
                for used in self._fitting(entity, expected, value):
                    if not self._is_one_of(used, _ENDS):
                        yield entity, expected.index, used

    def blank(self, entity: Entity, index: int, rest: tuple[Entity, ...] | None) -> None:
        entity[index] = rest or None
        self._misfits.blanked[entity.id()].add(index)

    def _needs(self, entity: Entity, expected: Expectation) -> bool:
        is_wanted = expected.is_required and expected.name not in _HAVE_A_DEFAULT
        return is_wanted and self._is_one_of(entity, _NEED_EVERY_VALUE)

    def _mend_simple(self, entity: Entity, expected: Expectation, value: object) -> None:
        if expected.simple is None or type(value) is expected.simple:
            return
        if type(value) in (int, float) and expected.name != "GlobalId":
            entity[expected.index] = expected.simple(value)
            self._misfits.restated.add(entity.id())
        else:
            self.blank(entity, expected.index, None)

    def _fitting(self, entity: Entity, expected: Expectation, value: object) -> tuple[Entity, ...]:
        # The kernel takes a placement in two dimensions for one in three, and the reverse.
        classes = ("IfcPlacement",) if expected.classes[0].startswith("IfcAxis2") else expected.classes
        members = value if isinstance(value, tuple) else (value,)
        fitting = tuple(
            each for each in members if isinstance(each, Entity) and self._is_one_of(each, classes)
        )
        if isinstance(value, tuple) != expected.is_list:
            fitting = ()
        if len(fitting) < len(members):
            self.blank(entity, expected.index, fitting)
        return fitting

    def _is_one_of(self, entity: Entity, classes: tuple[str, ...]) -> bool:
        key = (entity.is_a(), classes)
        if key not in self._membership:
            self._membership[key] = any(entity.is_a(name) for name in classes)
        return self._membership[key]
