"""Masonry as an engineer specifies it. Its fields are the keys of `[[materials]]` and of a case's `masonry`."""

from enum import StrEnum

from pydantic import BaseModel, ConfigDict, Field


class Unit(StrEnum):
    CLAY_BRICK = "clay_brick"
    HOLLOW_CLAY_BRICK = "hollow_clay_brick"
    CERAMIC_BLOCK = "ceramic_block"  # large-format hollow clay unit
    SILICATE_BRICK = "silicate_brick"
    SILICATE_BLOCK = "silicate_block"
    AERATED_CONCRETE = "aerated_concrete"
    CONCRETE_BLOCK = "concrete_block"  # dense aggregate
    EXPANDED_CLAY_BLOCK = "expanded_clay_block"  # and other lightweight aggregates
    NATURAL_STONE = "natural_stone"  # cut, in regular courses


class Masonry(BaseModel):
    """A field left at None is not stated."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    unit: Unit | None = None
    unit_grade: float | None = Field(None, gt=0)  # M, in kgf/cm2
    unit_class: float | None = Field(None, gt=0)  # B of aerated concrete, in MPa
    mortar_grade: float | None = Field(None, ge=0)  # M, in kgf/cm2
    density_kg_m3: float | None = Field(None, gt=0, le=25000)  # of the masonry as built
    voids_percent: float | None = Field(None, ge=0, lt=100)
    unit_height_mm: float | None = Field(None, gt=0)
