"""What all cases have in common, and the ways in which a section is typed."""

from abc import abstractmethod
from typing import Annotated, ClassVar, Literal, Self

import shapely
from pydantic import Field, model_validator

from ifc_masonry.messages import message
from ifc_masonry.model.check import Check
from ifc_masonry.model.masonry import UNSTATED, Masonry
from ifc_masonry.model.stated import Stated
from ifc_masonry.rules import RuleSet

Length = Annotated[float, Field(ge=0.001, le=1000, strict=True)]
Gap = Annotated[float, Field(ge=0, le=1000, strict=True)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000, strict=True)]
Force = Annotated[float, Field(ge=-1e7, le=1e7, strict=True)]
Load = Annotated[float, Field(ge=0, le=1e7, strict=True)]
Positive = Annotated[float, Field(ge=1e-9, le=1e12, strict=True)]


class TiedLeaf(Stated):
    masonry: Masonry
    thickness_m: Length


class Case(Stated):
    grows_as: ClassVar[Literal["strut", "column", "panel"] | None] = None  # when a remedy makes it larger

    name: str = ""
    code: str = "sp15"
    check: str
    existing: bool = False  # remedies may jacket it, but not lay it again
    masonry: Masonry = UNSTATED

    @abstractmethod
    def run(self, rules: RuleSet) -> tuple[Check, ...]: ...


class SectionCase(Case):
    """A rectangle, a circle or any outline. Moments act across the thickness, which is y."""

    width_m: Length | None = None
    thickness_m: Length | None = None
    diameter_m: Length | None = None
    section: tuple[tuple[Coordinate, Coordinate], ...] | None = Field(default=None, min_length=3)

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        sides = (self.width_m, self.thickness_m)
        forms = (sides != (None, None), self.diameter_m is not None, self.section is not None)
        if sum(forms) != 1 or (forms[0] and None in sides):
            raise ValueError(message("calc.one_shape"))
        if not self.polygon.is_valid:
            raise ValueError(message("calc.bad_outline"))
        return self

    @property
    def polygon(self) -> shapely.Polygon:
        if self.section is not None:
            return shapely.Polygon(self.section)
        if self.diameter_m is not None:
            return shapely.Point(0, 0).buffer(self.diameter_m / 2, quad_segs=32)
        return shapely.box(0, 0, self.width_m or 0, self.thickness_m or 0)
