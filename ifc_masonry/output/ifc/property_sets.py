"""The MasonryCheck property sets, defined once for an open file and for the checked file."""

import math
import uuid
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell import entity_instance as Entity

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.output.ifc.earlier_sets import EarlierSets, attributes_without, find_earlier_sets
from ifc_masonry.output.ifc.measures import Measures
from ifc_masonry.output.ifc.verdict_sets import PropertySets, Value
from ifc_masonry.output.text.cleaning import shortened
from ifc_masonry.reading.properties import OUR_SET
from ifc_masonry.reading.step.strings import LONGEST_LABEL, writable
from ifc_masonry.version import PROGRAM, VERSION

_GLOBAL_ID_NAMESPACE = uuid.UUID("6d1f0c52-8a43-4b7e-9c35-2f7be0a4d918")  # changing it changes every GlobalId


def add_property_sets(model: ifcopenshell.file, sets: PropertySets) -> None:
    """Replaces every earlier MasonryCheck set, also on elements that `sets` does not name."""
    elements = find_elements(model, sets)  # first, so that a refusal leaves the model as it was
    _remove(model, find_earlier_sets(model))
    define_sets(model, sets, elements, target=model, refer=lambda entity: entity)


def find_elements(model: ifcopenshell.file, sets: PropertySets) -> dict[str, list[Entity]]:
    """Returns the elements by GlobalId. `by_guid` would know only one of those that share an id."""
    elements = defaultdict(list)
    for element in model.by_type("IfcObject"):
        elements[element.GlobalId or f"#{element.id()}"].append(element)
    for global_id in sets:
        if global_id not in elements:
            raise InputError(message("files.no_such_element", global_id=global_id))
    return {key: sorted(elements[key], key=lambda element: element.id()) for key in sets if sets[key]}


def define_sets(
    model: ifcopenshell.file,
    sets: PropertySets,
    elements: Mapping[str, Sequence[Entity]],
    target: ifcopenshell.file,
    refer: Callable[[Entity], Entity],
    ignoring: EarlierSets | None = None,
) -> None:
    """Creates the entities in `target`, where `refer` gives what stands for an entity of `model`."""
    if not elements:
        return
    owner = None
    if model.schema == "IFC2X3":
        histories = model.by_type("IfcOwnerHistory")
        owner = refer(min(histories, key=lambda h: h.id())) if histories else _new_owner_history(target)
    leaving = ignoring.entities if ignoring else {}
    taken = {root.GlobalId for root in model.by_type("IfcRoot") if root.id() not in leaving}
    measures = Measures(model, target)
    for key, members in elements.items():
        properties = [_property(value, target, measures) for value in sets[key]]
        set_id, relation_id = (_stable_global_id(f"{role} {key}", taken) for role in ("set", "relation"))
        property_set = target.create_entity("IfcPropertySet", set_id, owner, OUR_SET, None, properties)
        related = [refer(member) for member in members]
        target.create_entity(
            "IfcRelDefinesByProperties", relation_id, owner, None, None, related, property_set
        )


def _property(value: Value, target: ifcopenshell.file, measures: Measures) -> Entity:
    # The built-in types throughout: ifcopenshell crashes the process on NumPy's.
    nominal = unit = None
    if value.kind == "label":
        nominal = target.create_entity("IfcLabel", _label(str(value.value)))
    elif value.kind == "text":
        nominal = target.create_entity("IfcText", writable(str(value.value)))
    elif value.kind == "boolean":
        nominal = target.create_entity("IfcBoolean", bool(value.value))
    elif not math.isfinite(number := float(value.value)):
        pass  # STEP cannot spell it, so the property stays without a value
    elif value.kind == "ratio":
        nominal = target.create_entity("IfcRatioMeasure", number)
    else:
        nominal, unit = measures.with_unit(value.kind, number)
    return target.create_entity("IfcPropertySingleValue", _label(value.name), None, nominal, unit)


def _label(text: str) -> str:
    return writable(shortened(text, LONGEST_LABEL))


def _stable_global_id(seed: str, taken: set[str]) -> str:
    """Returns a free GlobalId for the seed. A set that somebody kept and renamed may hold the first."""
    while True:
        global_id: str = ifcopenshell.guid.compress(uuid.uuid5(_GLOBAL_ID_NAMESPACE, seed).hex)
        if global_id not in taken:
            return global_id
        seed += "+"


def _new_owner_history(target: ifcopenshell.file) -> Entity:
    create = target.create_entity
    organisation = create("IfcOrganization", Name=PROGRAM)
    user = create("IfcPersonAndOrganization", create("IfcPerson", FamilyName=PROGRAM), organisation)
    program = create("IfcApplication", organisation, VERSION, PROGRAM, PROGRAM)
    # No date, so that the same model always gives the same bytes.
    return create("IfcOwnerHistory", user, program, ChangeAction="NOCHANGE", CreationDate=0)


def _relate_singly(
    model: ifcopenshell.file,
    relationship: Entity,
    sets: list[Entity],
) -> None:
    """ifcopenshell crashes the process on making or changing an IfcPropertySetDefinitionSet."""
    relationship.RelatingPropertyDefinition = sets[0]
    for further in sets[1:]:
        global_id = _stable_global_id(f"relation {relationship.GlobalId} {further.GlobalId}", set())
        model.create_entity(relationship.is_a(), global_id, *list(relationship)[1:-1], further)


def _remove(model: ifcopenshell.file, earlier: EarlierSets) -> None:
    for holder in earlier.holders.values():
        for index, staying in attributes_without(holder, earlier).items():
            members = [model.by_id(number) for number in staying]
            if members and holder.is_a("IfcRelDefinesByProperties"):
                _relate_singly(model, holder, members)
            else:
                holder[index] = members or None
    for entity in earlier.entities.values():
        model.remove(entity)
