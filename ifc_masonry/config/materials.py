"""The `[[materials]]` rules of a config."""

from typing import Any, Self

from pydantic import model_validator

from ifc_masonry.messages import Message, message
from ifc_masonry.model.masonry import Masonry, Unit
from ifc_masonry.model.material import MaterialKind

_UNITS_WITH_A_CLASS = {Unit.AERATED_CONCRETE, Unit.CONCRETE_BLOCK, Unit.EXPANDED_CLAY_BLOCK}


class MaterialRule(Masonry):
    """What a material name means. What it leaves unstated comes from the name, then from the defaults."""

    match: str
    kind: MaterialKind | None = None  # implied by `unit` for masonry

    def stated(self) -> dict[str, Any]:
        """Returns the fields of `Masonry` that this rule gives."""
        return self.model_dump(include=set(Masonry.model_fields), exclude_unset=True, exclude_none=True)

    @property
    def only_refines_masonry(self) -> bool:
        """Says whether it gives only a grade or the like, and leaves the name to say what is masonry."""
        # By the keys as typed: one for another code says as much that the rule is for masonry.
        keys = self.model_fields_set - {"match", "kind", "unit", "density_kg_m3"}
        return self.unit is None and self.kind is None and bool(keys)

    def _masonry_keys(self) -> tuple[str, ...]:
        return tuple(key for key in self.stated() if key != "density_kg_m3")

    def _contradiction(self) -> Message | None:
        if self.kind is None and not self.stated():
            return message("materials.rule_states_nothing", match=self.match)
        if self.kind not in {None, MaterialKind.MASONRY} and (keys := self._masonry_keys()):
            return message("materials.rule_not_masonry", match=self.match, kind=self.kind, keys=keys)
        if self.unit_class is not None and self.unit_grade is not None:
            return message("materials.rule_grade_and_class", match=self.match)
        if self.unit_class is not None and self.unit is not None and self.unit not in _UNITS_WITH_A_CLASS:
            return message("materials.rule_class_of_brick", match=self.match, unit=self.unit)
        return None

    @model_validator(mode="after")
    def _refuse_contradictions(self) -> Self:
        if contradiction := self._contradiction():
            raise ValueError(contradiction)
        return self
