"""A whole config, and how it is obtained from a file or a mapping."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from ifc_masonry.config.loads import Loads
from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.members import MemberRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.config.rule_file import code_named, located
from ifc_masonry.config.toml_file import read_toml
from ifc_masonry.config.validation import validated
from ifc_masonry.model.details import Facing
from ifc_masonry.model.lateral import Wind
from ifc_masonry.model.soil import Soil
from ifc_masonry.model.stated import Stated

ConfigSource = str | os.PathLike[str] | Mapping[str, object] | None


class BuildingSettings(Stated):
    ground_level_m: float | None = None  # in the model's coordinates
    bearing_depth_m: float | None = Field(default=None, gt=0, le=2)  # of what stops at a wall's face
    floors: Literal["hinged", "precast", "monolithic"] = "hinged"  # how they hold the walls
    scheme: Literal["rigid", "elastic"] | None = None  # None: by the spacing of the cross walls
    service_life_years: float = Field(default=100.0, gt=0, le=100)
    soil: Soil = Soil()
    frost_c: float = Field(default=30.0, ge=0, le=70)  # below zero, over the coldest five days
    heated: bool = True
    method: Literal["general", "simplified", "three_storey"] = "general"  # of EN 1996
    existing: bool = False  # its masonry can be jacketed, but not laid again


class Config(Stated):
    code: Annotated[str, AfterValidator(code_named)] = "sp15"
    loads: Loads = Loads()
    building: BuildingSettings = BuildingSettings()
    wind: Wind = Wind()
    facing: Facing = Facing()
    materials: tuple[MaterialRule, ...] = ()
    overrides: tuple[Override, ...] = ()
    members: tuple[MemberRule, ...] = ()

    def for_engine(self, engine: str) -> "Config":
        update: dict[str, object] = {"materials": tuple(rule.for_engine(engine) for rule in self.materials)}
        for key in ("overrides", "members"):
            update[key] = tuple(
                one.model_copy(update={"masonry": one.masonry.for_engine(engine)}) if one.masonry else one
                for one in getattr(self, key)
            )
        return self.model_copy(update=update)


@dataclass(frozen=True)
class Shared:
    """What a batch's common config gives one model's. Its rules come last there."""

    config: Config = field(default_factory=Config)
    has_other_models: bool = False  # which a rule may be meant for

    @property
    def rule_counts(self) -> tuple[int, ...]:
        """Of the rules that may match nothing here and still be right."""
        config = self.config
        sections = (config.materials, config.overrides, config.members, config.loads.storeys)
        return tuple(len(rules) * self.has_other_models for rules in sections)


def load_config(source: ConfigSource, code: str | None = None) -> Config:
    """`code`, where given, wins over the config's."""
    if source is None or isinstance(source, Mapping):
        config = validated(Config, source or {}, "config")
    else:
        config = validated(Config, read_toml(Path(source)), os.fspath(source))
        if "code" in config.model_fields_set:
            config = config.model_copy(update={"code": located(config.code, Path(source))})
    return config if code is None else config.model_copy(update={"code": code_named(code)})


def laid_over(common: Config, own: Path, code: str | None = None) -> Config:
    """What `own` states wins, key by key, and its rules come before the common ones."""
    stated = (each.model_dump(exclude_unset=True) for each in (common, load_config(own, code)))
    return validated(Config, _merged(*stated), os.fspath(own))


def _merged(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    merged = under | over
    for key in under.keys() & over.keys():
        if isinstance(over[key], dict):
            merged[key] = _merged(under[key], over[key])
        elif isinstance(over[key], tuple):
            merged[key] = over[key] + under[key]
    return merged
