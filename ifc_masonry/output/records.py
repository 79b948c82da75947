"""Results as plain rows. `results.json`, the tables and the property sets are all made from these."""

import json
import math
from collections.abc import Iterator
from dataclasses import asdict
from importlib import metadata
from typing import Any

from ifc_masonry.model.check import Check, Step
from ifc_masonry.model.material import Material
from ifc_masonry.model.results import ElementResult, Member, Results
from ifc_masonry.output.advice import grouped_advice, remedy_rows, schedule_row
from ifc_masonry.output.wording import Wording

FORMAT = 1
Row = dict[str, Any]
_GRADES = ("unit_grade", "unit_class", "fb_mpa", "mortar_grade", "fm_mpa", "fk_mpa", "r_mpa")


def document(results: Results, words: Wording) -> Row:
    ledger = results.ledger
    return {
        "format": FORMAT,
        "product_version": metadata.version("ifc-masonry"),
        "model": results.model,
        "code": results.code,
        "code_title": words.clause(results.code_title),
        "elements": [element_row(element, words) for element in results.elements],
        "members": [member_row(member, words) for member in results.members],
        "checks": list(check_rows(results, words)),
        "remedies": [
            row for each in results.members for row in remedy_rows(each.id, each.advice, words.language)
        ],
        "schedule": [schedule_row(row, words.language) for row in results.schedule],
        "balance": {
            **_rounded_all(asdict(ledger.total)),
            "by_action": {name: _rounded_all(asdict(line)) for name, line in ledger.by_action.items()},
            "unsupported": [
                {"global_ids": list(p.global_ids), "kn": rounded(p.kn)} for p in ledger.unsupported
            ],
        },
        "assumptions": [
            {"text": words.text(one.text), "global_ids": list(one.global_ids), "config_key": one.config_key}
            for one in results.assumptions
        ],
        "warnings": [words.text(warning) for warning in results.warnings],
    }


def element_row(element: ElementResult, words: Wording) -> Row:
    member, check = element.governing or (None, None)
    material = element.material
    return {
        "global_id": element.global_id,
        "name": element.name,
        "storey": element.storey,
        "role": element.role and element.role.value,
        "status": element.status.value,
        "utilisation": rounded(element.utilisation),
        "governing_member": member and member.id,
        "governing_check": check and check.name,
        "clause": check and words.clause(check.clause),
        "demand": rounded(check.demand if check else None),
        "capacity": rounded(check.capacity if check else None),
        "unit": check and check.unit,
        "permanent_kn": rounded(member.permanent_kn if member else None),
        "imposed_kn": rounded(member.imposed_kn if member else None),
        "material": material and material.name,
        "masonry": _masonry(material, words),
        "assumed": bool(material and material.strength_assumed),
        "thickness_m": rounded(element.thickness_m),
        "face_area_m2": rounded(element.face_area_m2),
        "reason": words.text(element.reason) or None,
        "config_lines": words.text(element.config_lines) or None,
        "remedies": [words.text(line) for line in grouped_advice(element.failing)],
    }


def member_row(member: Member, words: Wording) -> Row:
    sizes = ("width_m", "thickness_m", "height_m", "permanent_kn", "imposed_kn", "snow_kn")
    required = member.advice.required
    return {
        "id": member.id,
        "global_ids": list(member.global_ids),
        "kind": member.kind,
        "role": member.role.value,
        **{name: rounded(getattr(member, name)) for name in sizes},
        "position_m": list(member.position_m),
        "storey": member.place and member.place.storey,
        "required_masonry": required and words.text(required.words),
        "required_grades": required and required.stated(),
    }


def check_rows(results: Results, words: Wording) -> Iterator[Row]:
    yield from (check_row(None, check, words) for check in results.building_checks)
    yield from (check_row(member.id, check, words) for member in results.members for check in member.checks)


def check_row(member: str | None, check: Check, words: Wording) -> Row:
    return {
        "member": member,
        "check": check.name,
        "clause": words.clause(check.clause),
        "demand": rounded(check.demand),
        "capacity": rounded(check.capacity),
        "unit": check.unit,
        "utilisation": rounded(check.utilisation),
        "status": check.status.value,
        "section": words.phrase(check.section) or None,
        "combination": check.combination or None,
        "reason": words.text(check.reason) or None,
        "unconfirmed": list(check.unconfirmed),
        "steps": [_step_row(step, words) for step in check.steps],
    }


def json_bytes(document: Row) -> bytes:
    """A line for each row, which keeps the file small and lets two runs be compared line by line."""

    def dumped(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {_flat(row)}" for row in value) + "\n ]"
        return _flat(value)

    lines = ",\n".join(f" {_flat(key)}: {dumped(value)}" for key, value in document.items())
    return f"{{\n{lines}\n}}\n".encode("utf-8", "replace")


def _flat(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def rounded(value: float | None) -> float | None:
    """Seven figures: enough to check by hand, few enough that two runs can be compared."""
    return float(f"{value:.7g}") + 0.0 if value is not None and math.isfinite(value) else None


def _step_row(step: Step, words: Wording) -> Row:
    row = {
        "symbol": step.symbol,
        "formula": step.formula,
        "values": {symbol: rounded(value) for symbol, value in step.values},
        "result": rounded(step.result),
        "unit": step.unit,
        "clause": words.clause(step.clause),
    }
    return row | {"note": words.text(step.note)} if step.note else row


def _masonry(material: Material | None, words: Wording) -> str | None:
    if material is None or (masonry := material.masonry) is None:
        return None
    needless = masonry.superseded()
    stated = [
        ("unit", masonry.unit),
        *((key, getattr(masonry, key)) for key in _GRADES if key not in needless),
    ]
    return " ".join(words(f"materials.mark_{key}", value=value) for key, value in stated if value is not None)


def _rounded_all(values: dict[str, float]) -> Row:
    return {name: rounded(round(value, 6)) for name, value in values.items()}
