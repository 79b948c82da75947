"""Finds what an earlier check left in a model.

It goes by the name of the set alone. A program that re-saves the file renumbers entities, and may give
new GlobalIds, merge equal sets or properties, or move a set to the element's type.
"""

from dataclasses import dataclass

import ifcopenshell

SET_NAME = "MasonryCheck"


@dataclass(frozen=True)
class EarlierSets:
    entities: dict[int, ifcopenshell.entity_instance]  # by number; each comes before those it refers to
    holders: dict[int, ifcopenshell.entity_instance]  # stay, but list one of our sets among others


def find_earlier_sets(model: ifcopenshell.file) -> EarlierSets:
    sets = {found.id(): found for found in model.by_type("IfcPropertySet") if found.Name == SET_NAME}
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


def attributes_without(holder: ifcopenshell.entity_instance, earlier: EarlierSets) -> dict[int, list[int]]:
    """By attribute index, the numbers that stay in each list from which one of our sets goes."""
    changes = {}
    for index, value in enumerate(holder):
        numbers = _references(value)
        staying = [number for number in numbers if number not in earlier.entities]
        if len(staying) < len(numbers):
            changes[index] = staying
    return changes


def _only_relates(user: ifcopenshell.entity_instance, sets: dict[int, ifcopenshell.entity_instance]) -> bool:
    return user.is_a("IfcRelationship") and any(
        numbers and all(number in sets for number in numbers) for numbers in map(_references, user)
    )


def _references(value: object) -> list[int]:
    if isinstance(value, tuple):
        return [number for member in value for number in _references(member)]
    if isinstance(value, ifcopenshell.entity_instance):
        return [value.id()] if value.id() else _references(value.wrappedValue)
    return []
