"""The pandas tables, and `summary.csv`."""

from collections.abc import Sequence

import pandas as pd

from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.results import ElementResult, Member
from ifc_masonry.model.roles import Role
from ifc_masonry.output.advice import REMEDY_COLUMNS, SCHEDULE_COLUMNS
from ifc_masonry.output.records import Row, check_row, element_row, member_row
from ifc_masonry.output.wording import Wording

# An empty table has the same columns as a full one.
COLUMNS = {
    "elements": tuple(element_row(ElementResult("", "", None, Status.PASS))),
    "members": tuple(member_row(Member("", (), "", Role.BEARING, 0, 0, 0, (0, 0, 0)))),
    "checks": tuple(check_row(None, Check("", "", Status.PASS))),
    "assumptions": ("text", "global_ids", "config_key"),
    "remedies": REMEDY_COLUMNS,
    "schedule": SCHEDULE_COLUMNS,
}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def table(name: str, rows: Sequence[Row]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=list(COLUMNS[name]))


def summary_csv(elements: Sequence[Row], words: Wording) -> bytes:
    rows = [{key: _cell(value) for key, value in row.items()} for row in elements]
    text = table("elements", rows).drop(columns="config_lines").to_csv(index=False, lineterminator="\r\n")
    return text.encode("utf-8-sig", "replace")


def _cell(value: object) -> object:
    if isinstance(value, list):
        value = "; ".join(value)
    # A spreadsheet would run a name such as "=1+1".
    return f"'{value}" if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
