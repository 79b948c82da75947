"""What the schema expects in each attribute of an entity type."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import ifcopenshell

_PYTHON_TYPES: dict[str, type] = {"real": float, "string": str}


@dataclass(frozen=True)
class Expectation:
    index: int
    name: str
    is_required: bool
    is_list: bool
    simple: type | None  # float or str; None for a reference
    classes: tuple[str, ...]  # that a reference may point at


@cache
def expectations(schema: str, ifc_class: str) -> tuple[Expectation, ...]:
    """Returns one for each attribute that holds a real, a text, a reference or a list of references."""
    declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    found = []
    attributes = zip(declaration.all_attributes(), declaration.derived(), strict=True)
    for index, (attribute, is_derived) in enumerate(attributes):
        kind = attribute.type_of_attribute()
        members = kind.as_aggregation_type()
        classes = _classes(members.type_of_element() if members else kind)
        simple = None if members else _simple(kind)
        if not is_derived and (classes or simple):
            is_required = not attribute.optional() and (not members or members.bound1() > 0)
            found.append(Expectation(index, attribute.name(), is_required, bool(members), simple, classes))
    return tuple(found)


def _simple(kind: Any) -> type | None:
    while named := kind.as_named_type():
        defined = named.declared_type().as_type_declaration()
        if defined is None:
            return None
        kind = defined.declared_type()
    return _PYTHON_TYPES.get(kind.declared_type()) if kind.as_simple_type() else None


def _classes(kind: Any) -> tuple[str, ...]:
    named = kind.as_named_type()
    return _choices(named.declared_type()) if named else ()


def _choices(declaration: Any) -> tuple[str, ...]:
    """Returns the classes that a value may be of, or none where it need not be an entity."""
    if declaration.as_entity():
        return (declaration.name(),)
    select = declaration.as_select_type()
    choices = [_choices(choice) for choice in select.select_list()] if select else []
    return tuple(name for names in choices for name in names) if all(choices) else ()
