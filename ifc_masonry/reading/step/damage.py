"""Removes what rests on an unreadable value.

Left in place, a polygon that has lost a corner, or a placement that has lost its direction, would still
tessellate, into a shape that looks right and is not.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.step.repair import EVERY_ATTRIBUTE

# These mean something else once any part is missing, even an optional one.
_ALL_OR_NOTHING = (
    "IfcRepresentationItem",
    "IfcProfileDef",
    "IfcObjectPlacement",
    "IfcRepresentation",
    "IfcMaterialLayerSet",
    "IfcMaterialConstituentSet",
    "IfcNamedUnit",
    "IfcDerivedUnit",
)
_NOT_THE_BODY = {"axis", "box", "footprint", "annotation", "profile", "clearance", "lighting", "cog"}


@dataclass(frozen=True)
class Damage:
    products: frozenset[int]  # have lost their shape, placement or material
    scale_lost: bool  # the project's unit of length or angle is unreadable


def remove_damage(model: ifcopenshell.file, blanked: Mapping[int, set[int]]) -> Damage:
    """Returns what was lost. `blanked` lists, by entity, the attributes that are not as written."""
    lost: dict[int, Entity] = {}
    shapeless: set[int] = set()
    pending = [(model.by_id(number), index) for number, indices in blanked.items() for index in indices]
    units_touched = False
    while pending:
        entity, index = pending.pop()
        units_touched |= entity.is_a("IfcUnitAssignment") or _is_one_of(entity, index, "UnitsInContext")
        if entity.is_a("IfcProduct") and _is_one_of(entity, index, "ObjectPlacement", "Representation"):
            shapeless.add(entity.id())
        elif entity.id() not in lost and _cannot_do_without(entity, index):
            lost[entity.id()] = entity
            pending += _dependants(model, entity)

    products = shapeless | _without_material(lost) | _without_an_opening(lost)
    angle_lost = any(_is_assigned_unit(entity, "PLANEANGLEUNIT") for entity in lost.values())
    for number in shapeless:
        model.by_id(number).Representation = None
    for entity in reversed(lost.values()):
        model.remove(entity)
    has_length = any(_is_assigned_unit(unit, "LENGTHUNIT") for unit in model.by_type("IfcNamedUnit"))
    return Damage(frozenset(products), angle_lost or (units_touched and not has_length))


def _is_one_of(entity: Entity, index: int, *names: str) -> bool:
    if index == EVERY_ATTRIBUTE:
        return any(hasattr(entity, name) for name in names)
    return entity.attribute_name(index) in names


def _cannot_do_without(entity: Entity, index: int) -> bool:
    if entity.is_a("IfcObjectDefinition"):
        return False  # every element is accounted for, however little of it is left
    if entity.is_a("IfcPropertySetDefinition"):
        return False  # ifcopenshell would leave a pointer to it in an IfcPropertySetDefinitionSet
    if index == EVERY_ATTRIBUTE or any(entity.is_a(name) for name in _ALL_OR_NOTHING):
        return True
    if entity.is_a("IfcProductRepresentation"):
        return bool(entity.attribute_name(index) == "Representations")
    attribute = entity.declaration.as_entity().attribute_by_index(index)
    if attribute.optional() or attribute.name() == "OwnerHistory":
        return False
    # A relationship still holds for the members that remain.
    return not (isinstance(entity[index], tuple) and entity[index])


def _dependants(model: ifcopenshell.file, entity: Entity) -> list[tuple[Entity, int]]:
    dependants = model.get_inverse(entity, allow_duplicate=True, with_attribute_indices=True)
    if entity.is_a("IfcRepresentation") and str(entity.RepresentationIdentifier).lower() in _NOT_THE_BODY:
        return [(user, index) for user, index in dependants if not user.is_a("IfcProductRepresentation")]
    return list(dependants)


def _without_material(lost: Mapping[int, Entity]) -> set[int]:
    products = set()
    for entity in lost.values():
        for owner in _entities(entity.RelatedObjects) if entity.is_a("IfcRelAssociatesMaterial") else ():
            typings = getattr(owner, "Types", None) or getattr(owner, "ObjectTypeOf", None) or ()
            users = [owner, *(user for typing in typings for user in _entities(typing.RelatedObjects))]
            products |= {user.id() for user in users if user.is_a("IfcProduct")}
    return products


def _without_an_opening(lost: Mapping[int, Entity]) -> set[int]:
    hosts = (entity.RelatingBuildingElement for entity in lost.values() if entity.is_a("IfcRelVoidsElement"))
    return {host.id() for host in _entities(tuple(hosts))}


def _entities(value: object) -> list[Entity]:
    """Returns the entities in a list. In a spoilt record, an attribute can hold anything."""
    members = value if isinstance(value, tuple) else ()
    return [member for member in members if isinstance(member, Entity)]


def _is_assigned_unit(entity: Entity, unit_type: str) -> bool:
    return (
        entity.is_a("IfcNamedUnit")
        and entity.UnitType == unit_type
        and any(
            user.is_a("IfcUnitAssignment") and entity.file.get_total_inverses(user)
            for user in entity.file.get_inverse(entity)
        )
    )
