"""Materials, layer sets, and the colours that a viewer shows for them."""

import re
from collections.abc import Sequence

from sample_models.document import Document, Entity

Layers = Sequence[tuple[str | None, float]]  # (material, thickness in metres)
Colour = tuple[float, float, float]

# The first pattern found in the material's name wins.
COLOURS: dict[str, Colour] = {
    "glass|стекло": (0.45, 0.65, 0.80),
    "silicate|силикат": (0.88, 0.86, 0.80),
    "brick|кирпич|ziegel": (0.70, 0.34, 0.24),
    "tile|черепиц": (0.30, 0.31, 0.35),
    "bitum|битум|рубероид": (0.25, 0.25, 0.26),
    "timber|wood|дерев|holz": (0.55, 0.38, 0.22),
    "steel|сталь|stahl$": (0.35, 0.40, 0.46),
    "concrete|бетон|beton": (0.62, 0.62, 0.61),
    "paint|plaster|штукатур": (0.96, 0.95, 0.92),
}
OTHER_COLOUR: Colour = (0.78, 0.75, 0.68)


def total_thickness(layers: Layers) -> float:
    return sum(thickness for _, thickness in layers)


def thickest_material(layers: Layers) -> str | None:
    return max(layers, key=lambda layer: layer[1])[0]


def material_named(document: Document, name: str | None) -> Entity | None:
    return None if name is None else document.shared("IfcMaterial", name)


def layer_usage(document: Document, layers: Layers, direction: str, sense: str, offset: float) -> Entity:
    def make_layer_set() -> Entity:
        made = [
            document.new("IfcMaterialLayer", material_named(document, name), document.length(thickness))
            for name, thickness in layers
        ]
        return document.new("IfcMaterialLayerSet", made)

    layer_set = document.once(("layer set", layers), make_layer_set)
    return document.shared("IfcMaterialLayerSetUsage", layer_set, direction, sense, document.length(offset))


def assign_material(document: Document, element: Entity, material: Entity | None) -> None:
    if material is not None:
        document.relate(
            "IfcRelAssociatesMaterial", ("RelatingMaterial", material), ("RelatedObjects", element)
        )


def painted(document: Document, item: Entity, material: str | None) -> Entity:
    """Give a geometry item the colour of a material, and return the item."""
    name = (material or "").lower()
    colour = next((colour for pattern, colour in COLOURS.items() if re.search(pattern, name)), OTHER_COLOUR)
    shading = document.shared("IfcSurfaceStyleShading", document.shared("IfcColourRgb", None, *colour))
    style = document.shared("IfcSurfaceStyle", None, "BOTH", [shading])
    if document.is_ifc2x3:
        style = document.shared("IfcPresentationStyleAssignment", [style])
    document.new("IfcStyledItem", item, [style])
    return item
