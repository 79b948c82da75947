"""Reads a TOML file as editors save it."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message

# UTF-32 first: its mark begins with that of UTF-16.
_MARKED_ENCODINGS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


def read_toml(path: Path) -> dict[str, Any]:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(message("config.unreadable", path=str(path), cause=error.strerror)) from error
    encoding = next((name for marks, name in _MARKED_ENCODINGS if data.startswith(marks)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        # A guessed code page would turn material names into ones that match nothing.
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(message("config.not_utf8", path=str(path), line=line)) from error
    try:
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(message("config.not_toml", path=str(path), cause=str(error))) from error
