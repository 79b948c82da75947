"""The parts of the results that need the open model. Only the process that keeps it imports ifcopenshell."""

from typing import TYPE_CHECKING

from ifc_masonry.output.ifc.verdict_sets import PropertySets
from ifc_masonry.output.overlay.step_file import OverlaySetting

if TYPE_CHECKING:
    from ifc_masonry.reading.source import Source


def checked_file(source: "Source", sets: PropertySets) -> bytes:
    from ifc_masonry.output.ifc.checked_ifc import checked_ifc

    return checked_ifc(source, sets)


def overlay_setting(source: "Source", name: str, origin: tuple[float, float]) -> OverlaySetting:
    from ifc_masonry.output.overlay.site import write_setting

    return write_setting(source.model, name, origin)
