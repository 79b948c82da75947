"""CSV as Excel opens it."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from ifc_masonry.output.wording import Wording

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(columns: Sequence[str], rows: Iterable[Mapping[str, object]], words: Wording) -> bytes:
    """Returns the file. Where the decimal mark is a comma, Excel parts the columns at semicolons."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if words.decimal_mark == "," else ",")
    writer.writerow(columns)
    writer.writerows([_cell(row[column], words) for column in columns] for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def csv_rows(data: bytes) -> list[dict[str, str]]:
    """Reads back what `csv_bytes` wrote, as text."""
    text = data.decode("utf-8-sig", "replace")
    delimiter = ";" if ";" in text.partition("\n")[0] else ","
    try:
        header, *rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    except (csv.Error, ValueError):
        return []
    return [dict(zip(header, map(_unguarded, row), strict=False)) for row in rows]


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].lstrip(" ").startswith(_FORMULA_STARTS) else cell


def _cell(value: object, words: Wording) -> object:
    if isinstance(value, float):
        return repr(value).replace(".", words.decimal_mark)
    if isinstance(value, list):
        value = "; ".join(value)
    # A spreadsheet would run a name such as "=1+1".
    return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
