"""Puts a run's files in place of an earlier run's: all or none, and with no loss of anybody's work."""

import os
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path

from ifc_masonry.errors import InputError
from ifc_masonry.messages import Message, message
from ifc_masonry.output.files.atomic import Staging, refusing, staged, write_atomically
from ifc_masonry.output.files.ownership import (
    RECORD,
    content,
    digest_of,
    has_record,
    is_plain_file,
    record_bytes,
    recorded,
)


def put_in_place(
    stage: Staging,
    names: Sequence[str],
    recognise: Callable[[Path], Collection[str]] = lambda folder: (),
    kept_as: Mapping[str, str] | None = None,
) -> list[Message]:
    """Each of `names` gives way to its staged file, or to nothing. Returns a remark for each one kept.

    They leave in this order and arrive in the reverse, so the first is there only when all are. All leave
    before any arrives, so not even a kill mixes two runs. `recognise` names our files where there is no
    record.
    """
    folder, remarks = stage.folder, []
    digests = recorded(folder)
    known = () if has_record(folder) else recognise(folder)
    with ExitStack() as undo:
        for name in names:
            path = folder / name
            if is_plain_file(path) or os.path.islink(path):  # noqa: PTH114 (Path's raises on a long name)
                digest = digest_of(path)
                if name in known or (digest and digest in (digests.get(name), stage.digests.get(name))):
                    _move(path, stage.scrap(), undo)
                else:
                    # Straight to its last name, since temporary files are swept up after a kill.
                    kept = _free_name(folder / (kept_as or {}).get(name, f"{path.stem}.kept{path.suffix}"))
                    _move(path, kept, undo)
                    remarks.append(message("files.kept", path=str(path), kept=kept.name))
            elif name in stage.waiting and os.path.lexists(path):
                raise InputError(message("files.in_the_way", path=str(path)))
        undo.callback(_set_record, folder, content(folder / RECORD))
        staying = {name: digest for name, digest in digests.items() if is_plain_file(folder / name)}
        _set_record(folder, record_bytes(staying | stage.digests))
        for name in reversed(names):
            if name in stage.waiting:
                stage.publish(name)
                undo.callback(_quietly, (folder / name).unlink)
        undo.pop_all()
    return remarks


def replace_files(
    folder: Path,
    files: Mapping[str, bytes],
    withdrawn: Iterable[str] = (),
    recognise: Callable[[Path], Collection[str]] = lambda folder: (),
) -> list[Message]:
    with staged(folder) as stage:
        names = [stage.write(name, [data]) for name, data in files.items()]
        return put_in_place(stage, [*names, *withdrawn], recognise)


def _move(path: Path, target: Path, undo: ExitStack) -> None:
    with refusing(path):
        try:
            path.rename(target)
        except PermissionError as error:  # as Windows answers while Word or Excel has the file
            raise InputError(message("files.in_use", path=str(path))) from error
    undo.callback(_quietly, lambda: target.rename(path))


def _quietly(step: Callable[[], object]) -> None:
    with suppress(OSError):
        step()


def _free_name(wanted: Path) -> Path:
    paths = (wanted.with_stem(f"{wanted.stem}-{n}") if n > 1 else wanted for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))


def _set_record(folder: Path, data: bytes | None) -> None:
    """A record that cannot be written costs only some needless copies on the next run."""
    with suppress(OSError, InputError):
        if data:
            write_atomically(folder / RECORD, data)
        else:
            (folder / RECORD).unlink()
