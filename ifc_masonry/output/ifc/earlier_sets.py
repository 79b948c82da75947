"""Finds what an earlier check left in a model.

It goes by the name of the set alone. A program that re-saves the file renumbers entities, and may give
new GlobalIds, merge equal sets or properties, or move a set to the element's type.
"""

from dataclasses import dataclass

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from ifc_masonry.reading.properties import OUR_SET


@dataclass(frozen=True)
class EarlierSets:
    entities: dict[int, Entity]  # by number; each comes before those it refers to
    holders: dict[int, Entity]  # stay, but list one of our sets among others


def find_earlier_sets(model: ifcopenshell.file) -> EarlierSets:
    sets = {found.id(): found for found in model.by_type("IfcPropertySet") if found.Name == OUR_SET}
    users = {user.id(): user for found in sets.values() for user in model.get_inverse(found)}
    relationships = {number: user for number, user in users.items() if _only_relates(user, sets)}
    holders = {number: user for number, user in users.items() if number not in relationships}

    entities = relationships | sets
    parents = list(sets.values())
    shared: dict[int, set[int]] = {}  # for each property and unit met, its users that are not yet ours
    while parents:
        parent = parents.pop()
        for part in model.traverse(parent, max_levels=1)[1:]:
            number = part.id()
            if number == 0 or number in entities or part.is_a("IfcOwnerHistory"):
                continue
            if number not in shared:
                shared[number] = {user.id() for user in model.get_inverse(part)}
            shared[number].discard(parent.id())
            if not shared[number]:
                entities[number] = part
                parents.append(part)
    return EarlierSets(entities, holders)


def attributes_without(holder: Entity, earlier: EarlierSets) -> dict[int, list[int]]:
    """Returns, by attribute index, the numbers that stay in each list from which one of our sets goes."""
    changes = {}
    for index, value in enumerate(holder):
        numbers = _references(value)
        staying = [number for number in numbers if number not in earlier.entities]
        if len(staying) < len(numbers):
            changes[index] = staying
    return changes


def _only_relates(user: Entity, sets: dict[int, Entity]) -> bool:
    return user.is_a("IfcRelationship") and any(
        numbers and all(number in sets for number in numbers) for numbers in map(_references, user)
    )


def _references(value: object) -> list[int]:
    if isinstance(value, tuple):
        return [number for member in value for number in _references(member)]
    if isinstance(value, Entity):
        return [value.id()] if value.id() else _references(value.wrappedValue)
    return []
