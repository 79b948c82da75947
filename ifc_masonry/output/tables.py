"""The columns of the result's tables, and `summary.csv`."""

import csv
import io
from collections.abc import Sequence

from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.results import ElementResult, Member
from ifc_masonry.model.roles import Role
from ifc_masonry.output.advice import REMEDY_COLUMNS, SCHEDULE_COLUMNS
from ifc_masonry.output.records import Row, check_row, element_row, member_row
from ifc_masonry.output.wording import Wording

# An empty table has the same columns as a full one.
COLUMNS = {
    "elements": tuple(element_row(ElementResult("", "", None, Status.PASS), Wording())),
    "members": tuple(member_row(Member("", (), "", Role.BEARING, 0, 0, 0, (0, 0, 0)), Wording())),
    "checks": (*check_row(None, Check("", "", Status.PASS), Wording()), "steps"),
    "assumptions": ("text", "global_ids", "config_key"),
    "remedies": REMEDY_COLUMNS,
    "schedule": SCHEDULE_COLUMNS,
}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def summary_csv(elements: Sequence[Row], words: Wording) -> bytes:
    """Where the decimal mark is a comma, Excel parts the columns at semicolons."""
    columns = [column for column in COLUMNS["elements"] if column != "config_lines"]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if words.decimal_mark == "," else ",")
    writer.writerow(columns)
    writer.writerows([_cell(row[column], words) for column in columns] for row in elements)
    return text.getvalue().encode("utf-8-sig", "replace")


def _cell(value: object, words: Wording) -> object:
    if isinstance(value, float):
        return repr(value).replace(".", words.decimal_mark)
    if isinstance(value, list):
        value = "; ".join(value)
    # A spreadsheet would run a name such as "=1+1".
    return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
