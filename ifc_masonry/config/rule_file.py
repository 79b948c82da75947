"""A user's rule set: a TOML file that extends a built-in one and replaces some of its values."""

import math
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ifc_masonry.config.toml_file import read_toml
from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.rules import Rule, RuleSet, load_rule_set, rule_set_names


def located(code: str, beside: Path) -> str:
    """A rule file that a config or case file names is found from that file's folder."""
    return str(beside.parent / code) if _is_file(code) else code


def rule_set_for(code: str) -> RuleSet:
    if not _is_file(code):
        return load_rule_set(code)
    path = Path(code)
    topics = read_toml(path)
    if "extends" not in topics:
        raise InputError(message("config.rules_extend", path=code, known=rule_set_names()))
    base = load_rule_set(str(topics.pop("extends")))
    title = str(topics.pop("title", message("config.rules_title", base=base.title, file=path.name)))
    rules = dict(base.rules)
    for topic, tables in topics.items():
        for name, fields in tables.items() if isinstance(tables, dict) else [("", tables)]:
            key = _known(f"{topic}.{name}", base.rules, path)
            rules[key] = _replaced(base[key], fields, path)
    return RuleSet(base.name, title, base.engine, rules)


def _is_file(code: str) -> bool:
    return code.lower().endswith(".toml")


def _known(key: str, known: Mapping[str, Any], path: Path, within: str = "") -> str:
    if key not in known:
        near = tuple(get_close_matches(key, list(known), 3, 0.0))
        raise InputError(message("config.rules_unknown", path=str(path), key=within + key, near=near))
    return key


def _replaced(rule: Rule, fields: object, path: Path) -> Rule:
    if not isinstance(fields, dict):
        raise InputError(message("config.rules_form", path=str(path), key=rule.key, like="a table"))
    for field, value in fields.items():
        usual = True if field == "confirmed" else rule.data[_known(field, rule.data, path, f"{rule.key}.")]
        if not _is_like(value, usual):
            key = f"{rule.key}.{field}"
            raise InputError(message("config.rules_form", path=str(path), key=key, like=str(usual).lower()))
    return Rule(rule.key, {**rule.data, "clause": f"{rule.clause}, as changed by {path.name}", **fields})


def _is_like(value: object, usual: object) -> bool:
    """The same form. A number is not negative, and is zero or nan only where the built-in one is."""
    if isinstance(usual, list):
        if not isinstance(value, list):
            return False
        if all(isinstance(item, str) for item in usual):
            return all(isinstance(item, str) for item in value)
        return len(value) == len(usual) and all(map(_is_like, value, usual))
    if isinstance(usual, bool) or not isinstance(usual, int | float):
        return type(value) is type(usual)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return False
    return 0 < value < 1e9 or value == usual or (math.isnan(value) and math.isnan(usual))
