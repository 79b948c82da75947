"""The rules of a config, each with its place in the file that it was typed in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from ifc_masonry.config.loads import StoreyLoads
from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.members import MemberRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.config.plausibility import KeyPath, key_path, stated_figures
from ifc_masonry.config.settings import Config
from ifc_masonry.model.building import Building, Element
from ifc_masonry.model.patterns import matches

Rule = TypeVar("Rule")
LOAD_KEYS = ("line_load", "point_loads", "self_weight_kpa")


@dataclass(frozen=True, eq=False)
class Typed(Generic[Rule]):
    rule: Rule
    path: KeyPath
    is_shared: bool  # it stands in a batch's common config

    @property
    def label(self) -> str:
        return key_path(self.path)

    @property
    def number(self) -> int:
        return int(self.path[-1]) + 1


@dataclass(frozen=True, eq=False)
class TypedRules:
    building: Building
    config: Config
    common: Config  # the part of `config` that a batch shares; its rules come last

    @cached_property
    def materials(self) -> list[Typed[MaterialRule]]:
        return list(_typed(self.config.materials, self.common.materials, "materials"))

    @cached_property
    def overrides(self) -> list[Typed[Override]]:
        return list(_typed(self.config.overrides, self.common.overrides, "overrides"))

    @cached_property
    def members(self) -> list[Typed[MemberRule]]:
        return list(_typed(self.config.members, self.common.members, "members"))

    @cached_property
    def storeys(self) -> list[Typed[StoreyLoads]]:
        return list(_typed(self.config.loads.storeys, self.common.loads.storeys, "loads", "storeys"))

    @cached_property
    def selected(self) -> dict[Typed[Override], list[Element]]:
        return {one: list(filter(one.rule.selects, self.building.elements)) for one in self.overrides}

    @cached_property
    def _selecting(self) -> dict[Element, list[Typed[Override]]]:
        found: dict[Element, list[Typed[Override]]] = {}
        for one, elements in self.selected.items():
            for element in elements:
                found.setdefault(element, []).append(one)
        return found

    def winner(self, element: Element, key: str) -> Typed[Override]:
        """The first override that selects the element and states the key. There must be one."""
        return next(one for one in self._selecting[element] if key in one.rule.model_fields_set)

    def states(self, element: Element, key: str) -> bool:
        return any(key in one.rule.model_fields_set for one in self._selecting[element])

    def storey_winner(self, storey: str | None) -> Typed[StoreyLoads] | None:
        return next((one for one in self.storeys if matches(one.rule.match, storey)), None)


def is_load(rule: Override, key: str) -> bool:
    """Whether the key states a load that is more than nothing."""
    figures = stated_figures(getattr(rule, key), (key,)) if key in LOAD_KEYS else ()
    return any(figure.value and figure.key not in ("at_m", "eccentricity_m") for figure in figures)


def _typed(rules: Sequence[Rule], shared: Sequence[Rule], *section: str) -> Iterator[Typed[Rule]]:
    own = len(rules) - len(shared)
    for index, rule in enumerate(rules):
        yield Typed(rule, (*section, index if index < own else index - own), index >= own)
