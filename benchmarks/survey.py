"""Checks every model in a folder with no config, and prints the table of docs/theory/real-models.md.

Usage: python benchmarks/survey.py FOLDER [CODE]
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from ifc_masonry.config.settings import Config
from ifc_masonry.errors import InputError
from ifc_masonry.model.check import Status
from ifc_masonry.pipeline import run
from ifc_masonry.reading.source import open_source

COLUMNS = ("Pass", "Fail", "Unknown material", "No floor above", "Other not checked", "Not masonry")
_CAUSES = {
    "model.unknown_material": COLUMNS[2],
    "model.nothing_above": COLUMNS[3],
    "model.floor_missing": COLUMNS[3],
}
_BY_STATUS = {Status.PASS: COLUMNS[0], Status.FAIL: COLUMNS[1], Status.NOT_MASONRY: COLUMNS[5]}


def row(code: str, path: Path) -> str:
    try:
        results = run(open_source(path), Config(code=code))
    except InputError:
        return f"| `{path.name}` | refused |{' |' * len(COLUMNS)}"
    counts = Counter(
        _BY_STATUS.get(element.status)
        or _CAUSES.get(element.reason.key if element.reason else "", COLUMNS[4])
        for element in results.elements
    )
    total = results.ledger.total
    cells = " | ".join(str(counts[column]) for column in COLUMNS)
    return f"| `{path.name}` | {cells} | {100 * total.unsupported_kn / max(total.applied_kn, 1e-9):.1f} |"


def main(folder: str, code: str = "sp15") -> None:
    print(f"| Model | {' | '.join(COLUMNS)} | Unsupported, % |\n|---|{'--:|' * (len(COLUMNS) + 1)}")
    with ProcessPoolExecutor(2) as pool:
        for line in pool.map(partial(row, code), sorted(Path(folder).glob("*.ifc*"))):
            print(line)


if __name__ == "__main__":
    main(*sys.argv[1:])
