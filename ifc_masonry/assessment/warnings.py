"""Finds config rules that did nothing, since each may be a misspelling."""

from collections.abc import Iterator, Sequence

from ifc_masonry.config.base import matches
from ifc_masonry.config.settings import Config
from ifc_masonry.members.context import Context
from ifc_masonry.messages import Message, message
from ifc_masonry.model.building import ElementKind
from ifc_masonry.model.results import Member

_UPRIGHT = (ElementKind.WALL, ElementKind.COLUMN)


def other_code_warnings(config: Config, engine: str) -> Iterator[Message]:
    """Of stated values that this family of codes has no use for."""
    keys: list[str] = []
    stated = [*config.materials, *(rule.masonry for rule in config.overrides)]
    stated += [rule.masonry for rule in config.members]
    for masonry in filter(None, stated):
        keys += masonry.unreplaced_keys(engine)
    own, foreign = ("region", "speed_m_s") if engine == "sp15" else ("speed_m_s", "region")
    if getattr(config.wind, foreign) and not getattr(config.wind, own) and config.wind.pressure_kpa is None:
        keys.append(f"wind.{foreign}")
    if engine == "sp15" and config.building.method != "general":
        keys.append("building.method")
    if keys:
        yield message("config.other_code", keys=tuple(dict.fromkeys(keys)))


def config_warnings(context: Context, members: Sequence[Member]) -> Iterator[Message]:
    config, building = context.config, context.building
    for rule in context.resolver.unused_rules():
        yield message("config.unused_material", match=rule.match)
    for number, override in enumerate(config.overrides, 1):
        chosen = [element for element in building.elements if override.selects(element)]
        if not chosen:
            yield message("config.unused_override", number=number)
        elif (override.line_load or override.point_loads) and not any(e.kind in _UPRIGHT for e in chosen):
            yield message("config.load_not_applied", number=number)
    for storey in config.loads.storeys:
        if not any(matches(storey.match, known.name) for known in building.storeys):
            yield message("config.unused_storey", match=storey.match)
    ids = {member.id for member in members if member.masonry}
    for member_id in (member_id for rule in config.members for member_id in rule.ids if member_id not in ids):
        yield message("config.unused_member", member=member_id)
