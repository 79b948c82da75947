"""A table as the workbook and the note both take it, and the tables that both show."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifc_masonry.output.drawing.palette import ColourBand
from ifc_masonry.output.report import Report
from ifc_masonry.output.tables.register import Register
from ifc_masonry.output.text.phrases import wall_type_title


class Tinted(NamedTuple):
    text: str
    band: ColourBand


Cell = str | float | Tinted | None


class Column(NamedTuple):
    key: str  # its heading is `office.column_<key>`
    width: float  # in characters; the note scales them to the page
    decimals: int | None = None  # of a column of numbers


class Listing(NamedTuple):
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]]


def masonry_schedule(report: Report, register: Register) -> Listing:
    words = report.words
    columns = (
        Column("storey", 20),
        Column("wall_type", 32),
        Column("thickness", 16, 0),
        Column("specify", 27),
        Column("least", 27),
        Column("remarks", 32),
    )
    rows = []
    for row in report.results.schedule:
        steel: dict[str, list[str]] = {}
        for member, remedy in row.reinforced:
            change = words("design.and").join(map(words.text, remedy.change.words))
            steel.setdefault(change, []).append(register.label(member))
        remarks = [f"{', '.join(labels)}: {change}." for change, labels in steel.items()]
        if row.left_over:
            remarks.append(words("office.left_over", members=tuple(map(register.label, row.left_over))))
        wall = (wall_type_title(row.wall_type, words), 1000 * row.wall_type.thickness_m)
        grades = (words.text(row.grade.words), words.text(row.least.words))
        rows.append((row.storey, *wall, *grades, "\n".join(remarks)))
    return Listing(columns, rows)


def lintel_schedule(report: Report) -> Listing:
    columns = (
        Column("lintel_type", 12),
        Column("span", 18, 0),
        Column("thickness", 18, 0),
        Column("design_load", 22, 0),
        Column("count", 14, 0),
    )
    rows = [
        (each.mark, 1000 * each.span_m, 1000 * each.thickness_m, each.load_kn_m, each.count)
        for each in report.results.lintels
    ]
    return Listing(columns, rows)


def ledger(report: Report) -> Listing:
    words, found = report.words, report.results.ledger
    columns = (Column("action", 34), *(Column(key, 18, 1) for key in ("applied", "grounded", "unsupported")))
    lines = [(words.term("action", name), line) for name, line in found.by_action.items()]
    lines.append((words("office.total"), found.total))
    return Listing(columns, [(name, b.applied_kn, b.grounded_kn, b.unsupported_kn) for name, b in lines])
