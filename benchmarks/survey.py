"""Checks every model in a folder with no config, and prints the table of docs/real-models.md.

Usage: python benchmarks/survey.py FOLDER [CODE]
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import cast

import ifc_masonry
from ifc_masonry.errors import InputError

STATUSES = ("pass", "fail", "not_checked", "not_masonry")


def row(code: str, path: Path) -> str:
    try:
        result = ifc_masonry.check(path, {"code": code})
    except InputError:
        return f"| `{path.name}` | refused |{' |' * len(STATUSES)}"
    counts = " | ".join(str((result.elements.status == status).sum()) for status in STATUSES)
    unsupported, applied = (cast(float, result.balance[key]) for key in ("unsupported_kn", "applied_kn"))
    share = unsupported / max(applied, 1e-9)
    return f"| `{path.name}` | {counts} | {100 * share:.1f} |"


def main(folder: str, code: str = "sp15") -> None:
    print(f"| Model | {' | '.join(STATUSES)} | Unsupported, % |\n|---|{'--:|' * (len(STATUSES) + 1)}")
    with ProcessPoolExecutor(2) as pool:
        for line in pool.map(partial(row, code), sorted(Path(folder).glob("*.ifc*"))):
            print(line)


if __name__ == "__main__":
    main(*sys.argv[1:])
