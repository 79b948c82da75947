"""Loads the catalogues: a folder per language, a TOML file per topic."""

import tomllib
from functools import cache
from importlib import resources
from typing import Any

DEFAULT_LANGUAGE = "en"
LANGUAGES = (DEFAULT_LANGUAGE, "ru")


@cache
def catalogue(language: str, topic: str) -> dict[str, str]:
    return _read(language, f"{topic}.toml")


@cache
def glossary(language: str) -> dict[str, Any]:
    return _read("glossaries", f"{language}.toml")


def _read(folder: str, name: str) -> dict[str, Any]:
    return tomllib.loads((resources.files("ifc_masonry.messages") / folder / name).read_text("utf-8"))
