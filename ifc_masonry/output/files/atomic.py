"""Writes files so that a reader sees the old content or the new, never a part."""

import hashlib
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ifc_masonry.errors import InputError
from ifc_masonry.messages import message

TEMPORARY = ".ifc-masonry-*.tmp"


class Staging:
    """Files that are written under other names, and then put in place."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.waiting: dict[str, Path] = {}
        self.digests: dict[str, str] = {}
        self.temporary: list[Path] = []

    def scrap(self) -> Path:
        """Returns a name for a file that is removed when the stage ends."""
        # Not tempfile, whose files only their owner may read. Short, as a real name may be at the limit.
        self.temporary.append(self.folder / TEMPORARY.replace("*", secrets.token_hex(6)))
        return self.temporary[-1]

    def write(self, name: str, pieces: Iterable[bytes]) -> str:
        path = self.waiting[name] = self.scrap()
        digest = hashlib.sha256()
        with refusing(self.folder / name):
            self.folder.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as stream:
                for piece in pieces:
                    stream.write(piece)
                    digest.update(piece)
                stream.flush()
                os.fsync(stream.fileno())
        self.digests[name] = digest.hexdigest()
        return name

    def publish(self, name: str) -> None:
        with refusing(self.folder / name):
            self.waiting[name].replace(self.folder / name)


@contextmanager
def refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        raise InputError(message("files.unwritable", path=str(path), cause=cause)) from error


@contextmanager
def staged(folder: Path) -> Iterator[Staging]:
    stage = Staging(folder)
    try:
        yield stage
    finally:
        for path in stage.temporary:
            with suppress(OSError):
                path.unlink()


def sweep(folder: Path) -> None:
    """Removes what a killed writer left."""
    with suppress(OSError):
        for path in folder.glob(TEMPORARY):
            path.unlink()


def write_atomically(path: Path, data: bytes) -> None:
    """Makes the folder if it is missing. Raises InputError, and leaves the old file, if writing fails."""
    with staged(path.parent) as stage:
        stage.publish(stage.write(path.name, [data]))


def folder_name(stem: str) -> str:
    """Returns the name of a model's result folder. The stem of "...ifc" would lead out of its parent."""
    return stem if stem.strip(".") else "_" * len(stem)
