"""Makes a model's result files, and writes its folder."""

import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_masonry.output import records
from ifc_masonry.output.atomic import staged
from ifc_masonry.output.from_source import checked_file, overlay_setting
from ifc_masonry.output.html.page import report_html
from ifc_masonry.output.office.workbook import summary_xlsx
from ifc_masonry.output.report import Report
from ifc_masonry.output.results_json import results_json
from ifc_masonry.output.tables import summary_csv
from ifc_masonry.output.verdict_sets import verdict_sets
from ifc_masonry.output.viewers.bcf import issues_bcf
from ifc_masonry.output.viewers.overlay import overlay_ifc
from ifc_masonry.parallel import Keeper, Partner

if TYPE_CHECKING:
    from ifc_masonry.reading.source import Source

RESULTS, TOPICS, NOTE = "results.json", "issues.bcf", "note.docx"
_MOST_MEMBERS_TO_FORK = 8000
Files = Iterable[tuple[str, Iterable[bytes]]]  # each in pieces, so that none need be held whole


def result_files(
    source: Keeper["Source"],
    report: Report,
    *,
    docx: bool = False,
    fingerprint: str | None = None,
    processes: int = 1,
) -> Iterator[tuple[str, Iterable[bytes]]]:
    results, words = report.results, report.words
    # A second process would come to hold a copy of a large model's results.
    forks = processes > 1 and len(results.members) < _MOST_MEMBERS_TO_FORK
    with Partner(
        lambda: {"summary.xlsx": summary_xlsx(report), "report.html": report_html(report)}, forks
    ) as other:
        elements = [records.element_row(element, words) for element in results.elements]
        name = words("viewers.overlay", model=results.model)
        setting = source.ask(overlay_setting, name, results.scene.origin[:2])()
        checked = source.ask(checked_file, verdict_sets(elements, results.code))
        yield f"{results.model}.overlay.ifc", [overlay_ifc(report, setting)]
        yield "summary.csv", [summary_csv(elements, words)]
        if topics := issues_bcf(report, processes if forks else 1):
            yield TOPICS, [topics]
        if docx:
            from ifc_masonry.output.office.note import calculation_note

            yield NOTE, [calculation_note(report)]
        yield RESULTS, results_json(results, words, fingerprint)
        yield f"{results.model}.checked.ifc", [checked()]
        yield from ((name, [data]) for name, data in other.result().items())


def write_folder(folder: Path, files: Files) -> None:
    """results.json goes first and comes back last: a folder that has it is whole, and of one run."""
    with staged(folder) as stage:
        names = [stage.write(name, pieces) for name, pieces in files]
        for stale in (RESULTS, TOPICS):
            with suppress(OSError):
                (folder / stale).unlink()
        if NOTE not in names or _was_edited(folder / NOTE):
            with suppress(OSError):
                (folder / NOTE).replace(folder / "note.outdated.docx")
        for name in sorted(names, key=lambda name: name == RESULTS):
            stage.publish(name)


def _was_edited(note: Path) -> bool:
    """Word and LibreOffice sign what they save with a part that we do not write."""
    try:
        with zipfile.ZipFile(note) as archive:
            return "docProps/app.xml" in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return True
