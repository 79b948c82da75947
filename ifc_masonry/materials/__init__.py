"""Names and properties to materials."""

from ifc_masonry.materials.advice import config_lines, material_assumptions
from ifc_masonry.materials.resolver import MaterialResolver

__all__ = ["MaterialResolver", "config_lines", "material_assumptions"]
