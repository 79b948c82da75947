"""Property sets from plain Python values."""

from collections.abc import Mapping

from sample_models.document import Document, Entity

# {"Set name": {"Property": value}}, or just {"Property": value}
Properties = Mapping[str, object]

DEFAULT_SET = "Properties"
VALUE_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


def attach_properties(document: Document, element: Entity, *sources: Properties | None) -> None:
    """Attach the sets of all sources, merged by name. A value of None is left out."""
    sets: dict[str, dict[str, object]] = {}
    for source in sources:
        for key, value in (source or {}).items():
            set_name, values = (key, value) if isinstance(value, Mapping) else (DEFAULT_SET, {key: value})
            sets.setdefault(set_name, {}).update({k: v for k, v in values.items() if v is not None})
    for set_name, values in sets.items():
        if values:
            document.relate(
                "IfcRelDefinesByProperties",
                ("RelatingPropertyDefinition", _property_set(document, set_name, values)),
                ("RelatedObjects", element),
            )


def _property_set(document: Document, name: str, values: Mapping[str, object]) -> Entity:
    properties = [
        document.shared("IfcPropertySingleValue", key, None, _wrapped(document, value))
        for key, value in values.items()
    ]
    return document.once(
        ("property set", name, properties),
        lambda: document.rooted("IfcPropertySet", name, HasProperties=properties),
    )


def _wrapped(document: Document, value: object) -> Entity:
    """A value that is typed already, such as an IfcPressureMeasure, goes in as it is."""
    for python_type, ifc_type in VALUE_TYPES.items():
        if isinstance(value, python_type):
            return document.new(ifc_type, value)
    return value
