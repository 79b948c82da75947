"""Gives each model of a batch its result folder and its config."""

import hashlib
import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ifc_masonry.output.files.atomic import folder_name


def folder_names(models: Sequence[Path]) -> dict[Path, str]:
    """Names each folder by the stem. Where that is shared, it adds the parent, then a digest of the path."""
    names = {model: folder_name(model.stem) for model in models}
    for tell_apart in (_parent, _digest):
        uses = Counter(name.casefold() for name in names.values())
        names = {
            model: f"{name}-{tell_apart(model)}" if uses[name.casefold()] > 1 else name
            for model, name in names.items()
        }
    return names


def _parent(model: Path) -> str:
    return model.absolute().parent.name


def _digest(model: Path) -> str:
    return hashlib.sha256(os.fsencode(model.absolute())).hexdigest()[:8]


def config_beside(model: Path, common: Path | None) -> Path | None:
    try:
        spellings = (model.parent / f"{model.stem}.{suffix}" for suffix in ("toml", "TOML", "Toml"))
        own = next(filter(Path.is_file, spellings), None)
        return own if own and not (common and own.samefile(common)) else None
    except OSError:  # such as a name that is too long
        return None
