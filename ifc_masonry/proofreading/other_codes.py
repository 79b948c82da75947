"""Finds the keys that belong to another family of codes than the one in use."""

from collections.abc import Iterator

from ifc_masonry.config.members import MemberRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.config.settings import Config
from ifc_masonry.messages import Message, message

_ONLY_FOR = {
    "sp15": {
        "building": ("floors", "service_life_years"),
        "wind": ("cladding",),
        "rules": ("bars", "jacket"),
    },
    "en1996": {"building": ("method",), "wind": (), "rules": ("anchor",)},
}


def other_code_warnings(config: Config, engine: str) -> Iterator[Message]:
    keys: list[str] = []
    rules: list[Override | MemberRule] = [*config.overrides, *config.members]
    for masonry in filter(None, (*config.materials, *(rule.masonry for rule in rules))):
        keys += masonry.unreplaced_keys(engine)
    own, foreign = ("region", "speed_m_s") if engine == "sp15" else ("speed_m_s", "region")
    if getattr(config.wind, foreign) and not getattr(config.wind, own) and config.wind.pressure_kpa is None:
        keys.append(f"wind.{foreign}")
    for only in (only for other, only in _ONLY_FOR.items() if other != engine):
        for section in ("building", "wind"):
            changed = getattr(config, section).model_dump(exclude_defaults=True)
            keys += [f"{section}.{key}" for key in only[section] if key in changed]
        keys += [key for rule in rules for key in only["rules"] if getattr(rule, key, None)]
    if keys:
        yield message("config.other_code", keys=tuple(dict.fromkeys(keys)))
