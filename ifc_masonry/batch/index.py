"""The batch's table and its index page."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ifc_masonry.batch.job import Outcome
from ifc_masonry.messages import Message
from ifc_masonry.model.check import Status
from ifc_masonry.output.drawing.palette import band_of
from ifc_masonry.output.files.ownership import is_plain_file
from ifc_masonry.output.files.replacing import replace_files
from ifc_masonry.output.files.unrecorded import untouched_index
from ifc_masonry.output.tables.spreadsheet import csv_bytes, csv_rows
from ifc_masonry.output.wording import Wording

WORST_FIRST = (2, 1, 3, 0)
_VERDICTS = {2: "error", 1: "fail", 3: "not_checked", 0: "pass"}
_STATUSES = (Status.FAIL, Status.NOT_CHECKED, Status.PASS, Status.NOT_MASONRY)
# Each with what tells our file from somebody else's of that name.
_TABLE, _PAGE = ("batch.csv", b"exit_status"), ("index.html", b'content="ifc-masonry"')
Row = dict[str, Any]


def batch_row(model: Path, folder: str, own_config: Path | None, outcome: Outcome) -> Row:
    return {
        "model": str(model),
        "status": _VERDICTS[outcome.exit_status],
        "exit_status": outcome.exit_status,
        **{status.value: None if outcome.error else outcome.counts.get(status, 0) for status in _STATUSES},
        "utilisation": outcome.utilisation and round(outcome.utilisation, 3),
        "folder": folder or None,
        "report": None if outcome.error else f"{folder}/report.html",
        "config": own_config and str(own_config),
        "seconds": outcome.seconds and round(outcome.seconds, 1),
        "reused": outcome.is_reused,
        "error": outcome.error or None,
    }


def no_clean_pass(row: Row) -> Row:
    return row | {"status": _VERDICTS[3], "exit_status": 3} if row["exit_status"] == 0 else row


def listed_folders(out: Path) -> dict[str, bool]:
    """Returns the result folders in the table of `out`, each with whether its model could be checked."""
    try:
        rows = csv_rows(_place(out, *_TABLE).read_bytes())
    except OSError:
        return {}
    return {row["folder"]: not row.get("error") for row in rows if row.get("folder")}


def withdraw_index(out: Path) -> list[Message]:
    """Removes our index, so that a stopped batch does not look finished, nor an old verdict current."""
    names = [
        each
        for name, sign in (_TABLE, _PAGE)
        for each in (name, f"masonry-{name}")
        if _is_signed(out / each, sign)
    ]
    return replace_files(out, {}, names, _untouched) if names else []


def write_index(
    out: Path, rows: Sequence[Mapping[str, Any]], warnings: Sequence[str], words: Wording
) -> tuple[Path, list[Message]]:
    """Writes the table and the page. Returns the page's path, and a remark for each file that made way."""
    from ifc_masonry.output.html.templates import template

    rows = sorted(rows, key=lambda row: (WORST_FIRST.index(row["exit_status"]), row["model"]))
    page = template("index.html").render(
        rows=rows,
        warnings=warnings,
        words=words,
        statuses=_STATUSES,
        link=lambda row: quote(row["report"], errors="surrogateescape"),
        band=lambda row: band_of(Status.FAIL if row["fail"] else Status.PASS, row["utilisation"]),
    )
    path = _place(out, *_PAGE)
    files = {
        _place(out, *_TABLE).name: csv_bytes(list(rows[0]), rows, words),
        path.name: page.encode("utf-8", "replace"),
    }
    return path, replace_files(out, files)


def _untouched(out: Path) -> set[str]:
    return untouched_index(_place(out, *_TABLE), _place(out, *_PAGE))


def _place(out: Path, name: str, sign: bytes) -> Path:
    is_ours = not os.path.lexists(out / name) or _is_signed(out / name, sign)
    return out / (name if is_ours else f"masonry-{name}")


def _is_signed(path: Path, sign: bytes) -> bool:
    if not is_plain_file(path):
        return False
    try:
        with path.open("rb") as stream:
            return sign in stream.read(300)
    except OSError:  # it may be ours and locked, and then must not stay to look current
        return True
