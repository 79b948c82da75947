"""What every step of the member search needs: the config, the materials and the list of assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.overrides import ElementSettings, settings_for
from ifc_masonry.config.settings import Config
from ifc_masonry.materials import MaterialResolver, material_assumptions
from ifc_masonry.materials.specification import regraded
from ifc_masonry.messages import Message
from ifc_masonry.model.assumption import Assumptions
from ifc_masonry.model.building import Building, Element, ElementKind, Layer
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import Material, MaterialKind


@dataclass(frozen=True, eq=False)
class Context:
    building: Building
    config: Config
    resolver: MaterialResolver
    assumptions: Assumptions = field(default_factory=Assumptions)

    def settings(self, element: Element) -> ElementSettings:
        return settings_for(element, self.config.overrides)

    def is_existing(self, elements: Sequence[Element]) -> bool:
        """Of one wall. Cracks, or a jacket on any part of it, show that it stands already."""
        settings = self.settings(elements[0])
        stands = self.config.building.existing or settings.cracked or settings.jacket
        return bool(stands) or any(element.global_id in self._jacketed for element in elements)

    @cached_property
    def _jacketed(self) -> set[str]:
        return {each.rpartition("-")[0] for rule in self.config.members if rule.jacket for each in rule.ids}

    def materials(self, element: Element) -> list[Material]:
        materials = self.resolved(element)
        for material in materials:
            for text in material_assumptions(material):
                self.assume(text, "materials", element)
        return materials

    def resolved(self, element: Element) -> list[Material]:
        """One for each layer, or one for an element with no layers."""
        layers: tuple[Layer | None, ...] = element.layers or (None,)
        materials = [self.resolver.resolve(element, layer) for layer in layers]
        # An override for a whole storey must not turn its slabs into blockwork.
        if element.kind in (ElementKind.WALL, ElementKind.COLUMN) and (
            stated := self.settings(element).masonry
        ):
            main = max(range(len(layers)), key=lambda i: _claim_to_be_the_leaf(materials[i], layers[i]))
            materials[main] = _restated(materials[main], stated, element, layers[main])
        return materials

    def assume(self, text: Message, config_key: str | None, *elements: Element) -> None:
        self.assumptions.add(text, config_key, *(element.global_id for element in elements))


def _claim_to_be_the_leaf(material: Material, layer: Layer | None) -> tuple[bool, float]:
    candidate = material.kind in (MaterialKind.MASONRY, MaterialKind.UNKNOWN)
    return candidate, (layer.thickness_m if layer else None) or 0.0


def _restated(material: Material, stated: Masonry, element: Element, layer: Layer | None) -> Material:
    """The material with an override's masonry keys laid over it."""
    if stated.unit and (material.masonry is None or stated.unit is not material.masonry.unit):
        keys = regraded(stated, stated)
        return MaterialResolver([MaterialRule(match="*", **keys)]).resolve(element, layer)
    if material.masonry is None:
        if stated.model_dump(exclude_none=True).keys() != {"density_kg_m3"} or not stated.density_kg_m3:
            return material
        return replace(material, density_kg_m3=stated.density_kg_m3, assumed=frozenset())
    keys = regraded(material.masonry, stated)
    return replace(
        material,
        masonry=material.masonry.model_copy(update=keys),
        density_kg_m3=stated.density_kg_m3 or material.density_kg_m3,
        assumed=material.assumed.difference(keys),
    )
