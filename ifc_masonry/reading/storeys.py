"""The levels of the storeys and of the ground."""

import ifcopenshell
import ifcopenshell.util.placement

from ifc_masonry.model.building import Storey


def read_storeys(model: ifcopenshell.file, scale: float, origin_z: float) -> tuple[Storey, ...]:
    entities = model.by_type("IfcBuildingStorey")
    placed = {}
    for entity in entities:
        placement = entity.ObjectPlacement
        if placement and placement.is_a("IfcLocalPlacement"):
            placed[entity] = float(ifcopenshell.util.placement.get_local_placement(placement)[2, 3]) * scale
    stated = {entity: (entity.Elevation or 0.0) * scale for entity in entities}
    # Some exporters place every storey at zero and give its level only as an attribute.
    levels = (
        placed
        if len(placed) == len(entities) and len(set(placed.values())) >= len(set(stated.values()))
        else stated
    )
    ground = min(entities, key=lambda entity: (round(abs(stated[entity]), 2), levels[entity]), default=None)
    storeys = (
        Storey(entity.Name or "", float(levels[entity] - origin_z), entity == ground) for entity in entities
    )
    return tuple(sorted(storeys, key=lambda storey: storey.elevation_m))


def read_terrain(model: ifcopenshell.file, scale: float, storeys: tuple[Storey, ...]) -> float | None:
    """Returns the ground's level, if the file has one. Exporters write zero where nobody filled it in."""
    buildings = model.by_type("IfcBuilding")
    ground = next((storey for storey in storeys if storey.is_ground_floor), None)
    if len(buildings) != 1 or ground is None:
        return None
    terrain, reference = buildings[0].ElevationOfTerrain, buildings[0].ElevationOfRefHeight
    if not terrain or reference is None or abs(terrain - reference) * scale > 10:
        return None
    return float(ground.elevation_m + (terrain - reference) * scale)
