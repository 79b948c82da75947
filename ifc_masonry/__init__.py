"""Check the masonry of an IFC model.

The public API is `check`, the result that it returns, and `InputError`. Submodules are internal.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifc_masonry.errors import InputError
from ifc_masonry.messages import LANGUAGES, message

if TYPE_CHECKING:
    from ifc_masonry.config.settings import ConfigSource
    from ifc_masonry.output.result import Result

__all__ = ["InputError", "check"]


def check(model: Any, config: ConfigSource = None, *, code: str | None = None, lang: str = "en") -> Result:
    """Check a model, given as a path or an open `ifcopenshell.file`. The model is not changed.

    `config` is the path of a TOML file, or a mapping with the same keys; `code` wins over its code.
    `lang`, "en" or "ru", is the language of every text, in the tables, the files and an error.
    Raises `InputError` for a model or config that cannot be used.
    """
    # Imported late, so that `ifc-masonry --help` does not wait for the geometry kernel.
    from ifc_masonry.config.settings import load_config
    from ifc_masonry.output.result import Result
    from ifc_masonry.output.wording import Wording
    from ifc_masonry.pipeline import run
    from ifc_masonry.reading.source import open_source

    if lang not in LANGUAGES:
        raise InputError(message("config.unknown_language", language=lang, known=LANGUAGES))
    try:
        settings = load_config(config, code)
        source = open_source(model)
        path = Path(model).absolute() if isinstance(model, str | os.PathLike) else None
        return Result(source, run(source, settings), Wording(lang), path)
    except InputError as error:
        error.language = lang
        raise
