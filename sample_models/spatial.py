"""The spatial tree, and the filing of elements in it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from sample_models.document import Document, Entity
from sample_models.shapes import XYZ, Frame, minus


class Site:
    """A site with one building. Elements go into the storey made last."""

    def __init__(self, document: Document, name: str, rotation_deg: float, offset: XYZ) -> None:
        self._document = document
        angle = math.radians(rotation_deg)
        frame = Frame(offset, (math.cos(angle), math.sin(angle), 0.0))
        site = self._add_part("IfcSite", name, document.project, document.placement(None, frame))
        self._building = self._add_part("IfcBuilding", name, site, document.placement(site, Frame()))
        self._storey: Entity | None = None
        self._elevation = 0.0

    def add_storey(self, name: str, elevation: float) -> Entity:
        placement = self._document.placement(self._building, Frame((0.0, 0.0, elevation)))
        storey = self._add_part("IfcBuildingStorey", name, self._building, placement)
        storey.Elevation = self._document.length(elevation)
        self._storey, self._elevation = storey, elevation
        return storey

    def add_element(self, ifc_class: str, name: str, frame: Frame, shapes: Sequence[Entity]) -> Entity:
        """An element at `frame`, which is in building coordinates."""
        storey = self._storey or self.add_storey("Ground floor", 0.0)
        in_storey = replace(frame, origin=minus(frame.origin, (0.0, 0.0, self._elevation)))
        element = self.add_within(storey, ifc_class, name, in_storey, shapes)
        self.file_under(storey, element)
        return element

    def add_within(
        self, parent: Entity, ifc_class: str, name: str, frame: Frame, shapes: Sequence[Entity]
    ) -> Entity:
        """A product at `frame`, which is in the coordinates of `parent`. It is not filed anywhere."""
        return self._document.rooted(
            ifc_class,
            name,
            ObjectPlacement=self._document.placement(parent, frame),
            Representation=self._document.new("IfcProductDefinitionShape", None, None, shapes),
        )

    def file_under(self, storey: Entity, element: Entity) -> None:
        self._document.relate(
            "IfcRelContainedInSpatialStructure", ("RelatingStructure", storey), ("RelatedElements", element)
        )

    def _add_part(self, ifc_class: str, name: str, whole: Entity, placement: Entity) -> Entity:
        part = self._document.rooted(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self._document.relate("IfcRelAggregates", ("RelatingObject", whole), ("RelatedObjects", part))
        return part
