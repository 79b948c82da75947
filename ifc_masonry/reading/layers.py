"""Every IFC material form, as a list of layers."""

import re

import ifcopenshell
import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity

from ifc_masonry.model.building import Layer
from ifc_masonry.reading.properties import PropertyReader, definitions_of

_STATED_THICKNESS = re.compile(r":\s*(\d+(?:[.,]\d+)?)\s*(?:мм|mm)\s*$", re.IGNORECASE)


def read_layers(element: Entity, properties: PropertyReader) -> tuple[tuple[Layer, ...], int | None]:
    """Returns the layers, and +1 or -1 if they run along or against the placement's y axis."""
    definition = ifcopenshell.util.element.get_material(element)
    if definition is None:
        return (), None
    sense = None
    if definition.is_a("IfcMaterialLayerSetUsage"):
        if definition.LayerSetDirection == "AXIS2":
            sense = -1 if definition.DirectionSense == "NEGATIVE" else 1
        definition = definition.ForLayerSet
    elif definition.is_a("IfcMaterialProfileSetUsage"):
        definition = definition.ForProfileSet
    layers = (
        Layer(getattr(material, "Name", None) or "", name, thickness, properties.of_material(material))
        for material, name, thickness in _entries(element, definition, properties.metres_per_unit)
    )
    return tuple(layers), sense


def _entries(
    element: Entity, definition: Entity | None, scale: float
) -> list[tuple[Entity, str, float | None]]:
    if definition is None:
        return []
    if definition.is_a("IfcMaterial"):
        return [(definition, "", None)]
    if definition.is_a("IfcMaterialList"):
        return [(material, "", None) for material in definition.Materials or ()]
    for attribute in ("MaterialLayers", "MaterialConstituents", "MaterialProfiles"):
        if hasattr(definition, attribute):
            parts = getattr(definition, attribute) or ()
            break
    else:
        parts = (definition,)
    return [
        (part.Material, getattr(part, "Name", None) or "", _thickness(element, part, scale)) for part in parts
    ]


def _thickness(element: Entity, part: Entity, scale: float) -> float | None:
    if isinstance(stated := getattr(part, "LayerThickness", None), float):
        return stated * scale
    # Reference View files have no layers: a constituent's width is a quantity, or is in its name.
    name = getattr(part, "Name", None) or ""
    for definition in definitions_of(element):
        for group in getattr(definition, "Quantities", None) or ():
            if group.is_a("IfcPhysicalComplexQuantity") and group.Name == name:
                for quantity in group.HasQuantities or ():
                    if quantity.is_a("IfcQuantityLength") and isinstance(quantity.LengthValue, int | float):
                        return float(quantity.LengthValue) * scale
    if found := _STATED_THICKNESS.search(name):
        return float(found[1].replace(",", ".")) / 1000
    return None
