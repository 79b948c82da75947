"""`calc`: members typed in by hand."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ifc_masonry.commands.shared import BAD_INPUT, LANGUAGE, PATH, input_errors, print_error
from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.output.wording import Wording

if TYPE_CHECKING:
    from ifc_masonry.model.results import CaseResult


@click.command()
@click.argument("cases", metavar="CASES.toml", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the checks as JSON in place of the working.")
@LANGUAGE
@click.option("--docx", type=PATH, metavar="FILE", help="Write the working for Word as well.")
def calc(cases: Path, as_json: bool, words: Wording, docx: Path | None) -> None:
    """Check members typed in by hand, and print the working.

    Exit status: as for `check`. A case outside the code gives 2, and the others still run.
    """
    from ifc_masonry.calculator.case_file import run_case_file
    from ifc_masonry.model.check import Status
    from ifc_masonry.output.terminal.working import cases_as_json, cases_as_text

    with input_errors(words):
        outcomes = run_case_file(cases)
        if docx:
            _write_cases_note(docx, outcomes, words)
    click.echo(cases_as_json(outcomes, words) if as_json else cases_as_text(outcomes, words), nl=False)
    for warning in (warning for outcome in outcomes for warning in outcome.warnings):
        click.echo(words.text(warning), err=True)
    for refusal in (refusals := [outcome.refusal for outcome in outcomes if outcome.refusal]):
        print_error(refusal, words)
    found = {check.status for outcome in outcomes for check in outcome.checks}
    sys.exit(
        BAD_INPUT if refusals else 1 if Status.FAIL in found else 3 if Status.NOT_CHECKED in found else 0
    )


def _write_cases_note(path: Path, outcomes: "Sequence[CaseResult]", words: Wording) -> None:
    from ifc_masonry.output.files.replacing import replace_files
    from ifc_masonry.output.word.note import cases_note

    if path.exists() and path.suffix.lower() != ".docx":  # such as the case file, by a slip
        raise InputError(message("terminal.not_a_note", path=str(path)))
    for remark in replace_files(path.parent, {path.name: cases_note(outcomes, words)}):
        click.echo(words.text(remark), err=True)
