"""The bodies of windows and doors. Each size is drawn once and then mapped."""

from sample_models import solids
from sample_models.document import Document, Entity
from sample_models.materials import painted
from sample_models.shapes import rectangle

FILL_CLASSES = {"window": "IfcWindow", "door": "IfcDoor"}
FRAME_WIDTH = 0.06
FRAME_DEPTH = 0.07
PANE_WIDTH = 0.75  # wider windows get mullions
GLASS_THICKNESS = 0.012
DOOR_THICKNESS = 0.05


def fill_body(document: Document, fill: str, width: float, height: float) -> Entity:
    """A window or door standing on y = 0, its lower corner at the origin."""

    def make_map() -> Entity:
        items = (_window if fill == "window" else _door)(document, width, height)
        return solids.representation_map(document, document.representation("Body", "SweptSolid", items))

    return solids.mapped_body(document, document.once((fill, width, height), make_map))


def _door(document: Document, width: float, height: float) -> list[Entity]:
    leaf = solids.rectangle_profile(document, (width / 2, height / 2), width, height)
    return [painted(document, solids.upright_extrusion(document, leaf, DOOR_THICKNESS), "timber")]


def _window(document: Document, width: float, height: float) -> list[Entity]:
    bar = min(FRAME_WIDTH, width / 4, height / 4)
    count = max(1, round(width / PANE_WIDTH))
    pitch = (width - bar) / count
    panes = [rectangle(bar + i * pitch, bar, (i + 1) * pitch, height - bar) for i in range(count)]
    frame = solids.outline_profile(document, rectangle(0.0, 0.0, width, height), panes)
    glass = solids.rectangle_profile(document, (width / 2, height / 2), width - 2 * bar, height - 2 * bar)
    return [
        painted(document, solids.upright_extrusion(document, frame, FRAME_DEPTH), "paint"),
        painted(document, solids.upright_extrusion(document, glass, GLASS_THICKNESS), "glass"),
    ]
