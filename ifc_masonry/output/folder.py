"""Writes a model's result folder."""

from contextlib import suppress
from pathlib import Path

from ifc_masonry.output import records
from ifc_masonry.output.atomic import write_atomically
from ifc_masonry.output.checked_ifc import checked_ifc
from ifc_masonry.output.html.page import report_html
from ifc_masonry.output.report import Report
from ifc_masonry.output.tables import summary_csv
from ifc_masonry.output.verdict_sets import verdict_sets
from ifc_masonry.reading.source import Source

RESULTS = "results.json"


def write_folder(folder: Path, source: Source, report: Report, *, docx: bool = False) -> None:
    document = records.document(report.results, report.words)
    files = {
        f"{source.stem}.checked.ifc": checked_ifc(
            source, verdict_sets(document["elements"], document["code"])
        ),
        "summary.csv": summary_csv(document["elements"], report.words),
        "report.html": report_html(report),
        RESULTS: records.json_bytes(document),
    }
    # results.json goes first and comes back last: a folder that has it is whole, and of one run.
    with suppress(OSError):
        (folder / RESULTS).unlink()
    for name, data in files.items():
        write_atomically(folder / name, data)
