"""What any code may ask of a unit and its mortar."""

from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.messages import message
from ifc_masonry.model.masonry import Masonry, Unit

_FAMILIES = {
    "clay": (Unit.CLAY_BRICK, Unit.HOLLOW_CLAY_BRICK, Unit.CERAMIC_BLOCK),
    "silicate": (Unit.SILICATE_BRICK, Unit.SILICATE_BLOCK),
    "aerated": (Unit.AERATED_CONCRETE,),
    "concrete": (Unit.CONCRETE_BLOCK, Unit.EXPANDED_CLAY_BLOCK),
    "stone": (Unit.NATURAL_STONE,),
}


def unit_family(masonry: Masonry) -> str:
    if masonry.unit is None:
        raise OutOfScopeError(message("en1996.needs", keys="unit, or fk_mpa"))
    return next(name for name, units in _FAMILIES.items() if masonry.unit in units)


def mortar_strength(masonry: Masonry) -> float | None:
    """Returns it in MPa, whether it is stated so or as a grade."""
    return masonry.fm_mpa or (None if masonry.mortar_grade is None else masonry.mortar_grade / 10)
