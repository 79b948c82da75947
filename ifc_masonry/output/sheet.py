"""The working of a check as text: formula, numbers, result, clause."""

import re
from collections.abc import Iterator, Sequence

from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Step
from ifc_masonry.model.results import CaseResult
from ifc_masonry.output.advice import remedy_rows
from ifc_masonry.output.records import check_row, json_bytes

_SYMBOL = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


def cases_as_json(cases: Sequence[CaseResult]) -> bytes:
    required = ((case.name, case.advice.required) for case in cases)
    return json_bytes(
        {
            "checks": [check_row(case.name, check) for case in cases for check in case.checks],
            "required": [{"member": name, "grades": grade.stated()} for name, grade in required if grade],
            "remedies": [row for case in cases for row in remedy_rows(case.name, case.advice, "en")],
        }
    )


def cases_as_text(cases: Sequence[CaseResult]) -> str:
    lines: list[str] = []
    for case in (case for case in cases if case.refusal is None):
        heading = f"{case.name}: {case.code_title}"
        lines += [heading, "=" * len(heading)]
        lines += [line for check in case.checks for line in (*check_lines(check), "")]
        advice = (
            [str(message("design.required", grade=case.advice.required.words))]
            if case.advice.required
            else []
        )
        advice += [
            str(message("design.listed", text=row["text"])) for row in remedy_rows("", case.advice, "en")
        ]
        lines += [*advice, ""] if advice else []
    return "".join(f"{line}\n" for line in lines)


def check_lines(check: Check) -> Iterator[str]:
    yield ", ".join(filter(None, (check.name, check.section, check.combination))) + f"  [{check.clause}]"
    yield from (f"  {step_line(step)}" for step in check.steps)
    if check.utilisation is None:
        yield f"  {check.status.upper()}"
    else:
        figures = {"demand": check.demand, "capacity": check.capacity, "utilisation": check.utilisation}
        verdict = message("calc.verdict", unit=f" {check.unit}".rstrip(), **figures)
        yield f"  {check.status.upper()}: {verdict}"
    if check.reason:
        yield f"  {check.reason}"
    if check.unconfirmed:
        yield f"  {message('calc.unconfirmed', rules=check.unconfirmed)}"


def step_line(step: Step) -> str:
    values = {symbol: f"({value:.6g})" if value < 0 else f"{value:.6g}" for symbol, value in step.values}
    numbers = _SYMBOL.sub(lambda found: values.get(found[0], found[0]), step.formula)
    result = f"{step.result:.6g}"
    parts = dict.fromkeys(part.replace("**", "^") for part in (step.formula, numbers, result) if part)
    remarks = "; ".join(filter(None, (step.clause, str(step.note or ""))))
    return f"{step.symbol} = {' = '.join(parts)} {step.unit}".rstrip() + (f"  [{remarks}]" if remarks else "")
