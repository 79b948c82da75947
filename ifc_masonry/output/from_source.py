"""The parts of the results that need the open model. Only the process that keeps it imports ifcopenshell."""

from typing import TYPE_CHECKING

from ifc_masonry.output.verdict_sets import PropertySets
from ifc_masonry.output.viewers.step_file import Setting

if TYPE_CHECKING:
    from ifc_masonry.reading.source import Source


def checked_file(source: "Source", sets: PropertySets) -> bytes:
    from ifc_masonry.output.checked_ifc import checked_ifc

    return checked_ifc(source, sets)


def overlay_setting(source: "Source", name: str, origin: tuple[float, float]) -> Setting:
    from ifc_masonry.output.viewers.overlay_site import write_setting

    return write_setting(source.model, name, origin)
