"""The record, in each folder that we write to, that tells our unchanged files from the user's."""

import hashlib
import os
import re
import stat
from collections.abc import Mapping
from pathlib import Path

RECORD = ".ifc-masonry.sha256"
_LINE = re.compile(rb"^([0-9a-f]{64})  ([^\r\n]+)", re.MULTILINE)


def is_plain_file(path: Path) -> bool:
    """Says whether it is a file and no link. We write no links, so a link is the user's."""
    try:
        return stat.S_ISREG(path.lstat().st_mode)
    except OSError:
        return False


def content(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if is_plain_file(path) else None
    except OSError:
        return None


def digest_of(path: Path) -> str | None:
    if not is_plain_file(path):
        return None
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


def recorded(folder: Path) -> dict[str, str]:
    """Returns the digests by name. A damaged line vouches for nothing, so its file is kept."""
    lines = _LINE.findall(content(folder / RECORD) or b"")
    return {name.decode("utf-8", "surrogateescape"): digest.decode() for digest, name in lines}


def has_record(folder: Path) -> bool:
    return os.path.lexists(folder / RECORD)


def is_unchanged(path: Path) -> bool:
    digest = recorded(path.parent).get(path.name)
    return digest is not None and digest == digest_of(path)


def record_bytes(digests: Mapping[str, str]) -> bytes:
    """Returns the record as `sha256sum` would write it."""
    return "".join(f"{digests[name]}  {name}\n" for name in sorted(digests)).encode("utf-8", "replace")
