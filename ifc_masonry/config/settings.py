"""A whole config, and how it is obtained from a file or a mapping."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from pydantic import Field

from ifc_masonry.config.base import Section
from ifc_masonry.config.loads import Loads
from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.config.toml_file import read_toml
from ifc_masonry.config.validation import validated
from ifc_masonry.model.soil import Soil

ConfigSource = str | os.PathLike[str] | Mapping[str, object] | None


class BuildingSettings(Section):
    ground_level_m: float | None = None  # in the model's coordinates
    bearing_depth_m: float | None = Field(
        default=None, gt=0, le=2
    )  # of slabs and beams that stop at a wall's face
    floors: Literal["hinged", "precast", "monolithic"] = "hinged"  # how they hold the walls
    scheme: Literal["rigid", "elastic"] | None = None  # None: by the spacing of the cross walls
    service_life_years: float = Field(default=100.0, gt=0, le=100)
    soil: Soil = Soil()


class Config(Section):
    code: str = "sp15"
    loads: Loads = Loads()
    building: BuildingSettings = BuildingSettings()
    materials: tuple[MaterialRule, ...] = ()
    overrides: tuple[Override, ...] = ()


def load_config(source: ConfigSource, code: str | None = None) -> Config:
    """`code`, where given, wins over the config's."""
    if source is None or isinstance(source, Mapping):
        config = validated(Config, source or {}, "config")
    else:
        config = validated(Config, read_toml(Path(source)), os.fspath(source))
    return config if code is None else config.model_copy(update={"code": code})
