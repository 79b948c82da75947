"""Writes a file so that a reader sees the old content or the new, never a part."""

import contextlib
import os
import secrets
from pathlib import Path

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message


def write_atomically(path: Path, data: bytes) -> None:
    """Makes the folder if it is missing. Raises InputError, and leaves the old file, if writing fails."""
    # Not tempfile, whose files only their owner may read. The name is short, as `path` may be at the limit.
    temporary = path.parent / f".{secrets.token_hex(8)}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        temporary.replace(path)
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(message("files.unwritable", path=str(path), cause=cause)) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
