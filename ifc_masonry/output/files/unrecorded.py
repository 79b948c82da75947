"""Recognises our untouched files in a folder that has no record, as version 0.1.0 left it.

A note or a workbook is never recognised: people edit those, and nothing in them would show it for sure.
"""

import json
import sys
import zipfile
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import Any

from ifc_masonry.messages import LANGUAGES
from ifc_masonry.output.files.ownership import content, is_plain_file
from ifc_masonry.output.tables.spreadsheet import csv_bytes, csv_rows
from ifc_masonry.output.wording import Wording

_WRITING_S = 60  # the longest between the first and the last file of a run
_EDGE = 4096
_STEP_END = b"END-ISO-10303-21;"


def results_head(path: Path) -> Any:
    """Returns results.json as far as its elements. The working that follows them is most of the file."""
    with path.open(encoding="utf-8") as lines:
        head = "".join(takewhile(lambda line: not line.startswith((' "places"', ' "members"')), lines))
    return json.loads(head.rstrip().removesuffix(",") + "}")


def untouched_results(folder: Path) -> set[str]:
    """Returns the names of files that begin and end as ours do, and were not saved after results.json."""
    results = folder / "results.json"
    if not _is_framed(results, b'{\n "format": 1,\n "product_version"', b"\n}"):
        return set()
    try:
        head, status = results_head(results), results.stat()
        stem, elements = head["model"], head["elements"]
    except (OSError, ValueError, KeyError):
        return set()
    ended = status.st_mtime + _WRITING_S
    if sys.platform != "win32":  # where ctime is not the time of the last rename
        ended = min(ended, status.st_ctime)
    signs = {
        "report.html": _is_framed(folder / "report.html", b"default-src 'none'; script-src", b"</html>"),
        f"{stem}.overlay.ifc": _is_framed(folder / f"{stem}.overlay.ifc", b"'ifc-masonry'", _STEP_END),
        f"{stem}.checked.ifc": _is_framed(folder / f"{stem}.checked.ifc", b"ISO-10303-21", _STEP_END),
        "issues.bcf": _is_our_zip(folder / "issues.bcf"),
    }
    found = {
        name
        for name, is_signed in signs.items()
        if is_signed and status.st_mtime - _WRITING_S <= (folder / name).stat().st_mtime <= ended
    }
    # A results.json that was saved later than all the rest has been edited.
    if any((folder / name).stat().st_mtime >= status.st_mtime for name in found):
        found.add(results.name)
    return found | ({"summary.csv"} if _is_table_of(folder / "summary.csv", elements) else set())


def untouched_index(table: Path, page: Path) -> set[str]:
    """Returns both names if the page was written straight after a table that no spreadsheet has saved."""
    if not (_is_framed(page, b'content="ifc-masonry"', b"</html>") and (data := content(table))):
        return set()
    rows = csv_rows(data)
    is_ours = all(row.get("reused") in ("True", "False") and list(row)[-1] == "error" for row in rows)
    is_of_one_run = 0 <= page.stat().st_mtime - table.stat().st_mtime <= _WRITING_S
    return {table.name, page.name} if rows and is_ours and is_of_one_run else set()


def _edges(path: Path) -> tuple[bytes, bytes]:
    with suppress(OSError):
        if is_plain_file(path):
            with path.open("rb") as stream:
                start = stream.read(_EDGE)
                stream.seek(max(path.stat().st_size - _EDGE, 0))
                return start, stream.read()
    return b"", b""


def _is_framed(path: Path, sign: bytes, ending: bytes) -> bool:
    start, end = _edges(path)
    return sign in start and end.rstrip().endswith(ending)


def _is_our_zip(path: Path) -> bool:
    """Says whether an archive has no clock times and nothing after its directory, as ours has."""
    if not _edges(path)[1][-22:].startswith(b"PK\x05\x06"):
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            topics = [name for name in archive.namelist() if name.endswith("markup.bcf")]
            return (
                {entry.date_time[0] for entry in archive.infolist()} == {1980}
                and bool(topics)
                and all(b">ifc-masonry<" in archive.read(name) for name in topics)
            )
    except Exception:  # zipfile has many ways to say that an archive is damaged
        return False


def _is_table_of(path: Path, elements: Any) -> bool:
    data = content(path) or b""
    with suppress(KeyError, TypeError):
        for words in map(Wording, LANGUAGES):
            columns = data.decode("utf-8-sig", "replace").partition("\r")[0].replace(";", ",").split(",")
            if "global_id" in columns and data == csv_bytes(columns, elements, words):
                return True
    return False
