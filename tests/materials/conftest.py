import pytest

from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.materials import MaterialResolver
from ifc_masonry.model.building import Element, ElementKind, Layer


@pytest.fixture(scope="session")
def materials_of():
    """The material of each layer of an element. A layer may be given by its material's name alone."""

    def resolve(*layers, kind="wall", rules=(), **fields):
        layers = tuple(Layer(layer) if isinstance(layer, str) else layer for layer in layers)
        element = Element("id", ElementKind(kind), layers=layers, **fields)
        resolver = MaterialResolver([MaterialRule(**rule) for rule in rules])
        return [resolver.resolve(element, layer) for layer in layers or [None]]

    return resolve


@pytest.fixture(scope="session")
def material_of(materials_of):
    def resolve(*layer, **fields):
        (material,) = materials_of(*layer, **fields)
        return material

    return resolve
