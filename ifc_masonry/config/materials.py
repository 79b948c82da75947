"""The `[[materials]]` rules of a config."""

from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import MaterialKind


class MaterialRule(Masonry):
    """What a material name means. What it leaves unstated comes from the name, then from the defaults."""

    match: str
    kind: MaterialKind | None = None  # implied by `unit` for masonry
