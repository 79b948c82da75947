"""The command line. Everything heavy is imported inside the commands, so that --help is instant."""

import io
import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ifc_masonry.errors import InputError
from ifc_masonry.messages import DEFAULT_LANGUAGE, LANGUAGES, Message, message
from ifc_masonry.output.wording import Wording
from ifc_masonry.version import VERSION

if TYPE_CHECKING:
    from ifc_masonry.batch.pool import Claim, Outcome
    from ifc_masonry.config.settings import Config
    from ifc_masonry.model.results import CaseResult

BAD_INPUT = 2
_WORST_FIRST = (BAD_INPUT, 1, 3, 0)
_PATH = click.Path(path_type=Path)
_CONFIG = click.option(
    "--config", type=_PATH, metavar="FILE", help="Loads, materials and overrides, in TOML."
)
_CODE = click.option(
    "--code",
    metavar="CODE",
    help="sp15, sp15-2012, sp502, en1996 or a rule file.  [default: the config's, or sp15]",
)
_LANGUAGE = click.option(
    "--lang",
    "words",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default=DEFAULT_LANGUAGE,
    show_default=True,
    callback=lambda context, option, language: Wording(language),
    help="The language of all that is printed and written.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION)
def main() -> None:
    """Check the masonry in IFC models."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Cyrillic name must not stop a run in a Latin console


@main.command()
@click.argument("models", metavar="MODEL...", nargs=-1, required=True, type=_PATH)
@_CONFIG
@_CODE
@click.option(
    "--out",
    type=_PATH,
    metavar="DIR",
    default="masonry-results",
    show_default=True,
    help="Gets a folder for each model.",
)
@_LANGUAGE
@click.option("--docx", is_flag=True, help="Write a calculation note for Word as well.")
@click.option("--jobs", type=click.IntRange(1), default=1, metavar="N", help="Models checked at once.")
@click.option(
    "--time-limit", type=click.FloatRange(0, min_open=True), metavar="SECONDS", help="For each model."
)
def check(
    models: tuple[Path, ...],
    config: Path | None,
    code: str | None,
    out: Path,
    words: Wording,
    docx: bool,
    jobs: int,
    time_limit: float | None,
) -> None:
    """Check each MODEL (an .ifc or .ifczip file, a folder or a pattern) and write the results.

    Exit status: 0 all passed; 1 something failed; 3 something could not be checked, or there was no
    masonry; 2 bad usage, config or file.
    """
    from ifc_masonry.batch.finding import models_named
    from ifc_masonry.batch.pool import outcomes
    from ifc_masonry.config.rule_file import rule_set_for
    from ifc_masonry.config.settings import load_config

    with _input_errors(words):
        settings = load_config(config, code)
        rule_set_for(settings.code)
    found: list[Path] = []
    statuses: set[int] = set()
    for argument in models:
        try:
            found += models_named(argument, out)
        except InputError as error:
            _print_error(error.reason, words)
            statuses.add(BAD_INPUT)
    work = partial(_check_in_worker, settings, out, words.language, docx, jobs == 1 or len(found) == 1)
    try:
        with closing(outcomes(work, [*dict.fromkeys(found)], jobs, time_limit)) as ends:
            for ended in ends:
                if isinstance(ended, Message):
                    _print_error(ended, words)
                    statuses.add(BAD_INPUT)
                else:
                    statuses.add(ended[0])
                    click.echo(ended[1], nl=False)
                    click.echo(ended[2], nl=False, err=True)
    except KeyboardInterrupt:
        click.echo(words("terminal.interrupted"), err=True)
        sys.exit(130)
    sys.exit(next(status for status in _WORST_FIRST if status in statuses))


def _check_in_worker(
    config: "Config", out: Path, language: str, docx: bool, alone: bool, model: Path, claim: "Claim"
) -> "Outcome":
    """A worker may draw on the terminal only when no other does."""
    printed, errors = io.StringIO(), io.StringIO()
    with ExitStack() as stack:
        if not (alone and sys.stdout.isatty()):
            stack.enter_context(redirect_stdout(printed))
        if not (alone and sys.stderr.isatty()):
            stack.enter_context(redirect_stderr(errors))
        status = _check_one(model, config, out, claim, Wording(language), docx)
    return status, printed.getvalue(), errors.getvalue()


def _check_one(model: Path, config: "Config", out: Path, claim: "Claim", words: Wording, docx: bool) -> int:
    from ifc_masonry.output.folder import result_files, write_folder
    from ifc_masonry.output.report import Report
    from ifc_masonry.output.terminal import print_summary, progress
    from ifc_masonry.pipeline import STAGES, run
    from ifc_masonry.reading.source import open_source

    try:
        with progress(model.name, ("opening", *STAGES, "writing"), words) as begin:
            begin("opening")
            source = open_source(model)
            if (other := claim(source.stem)) != model:
                raise InputError(message("terminal.same_stem", path=str(model), other=str(other)))
            results = run(source, config, begin)
            begin("writing")
            write_folder(out / source.stem, result_files(source, report := Report(results, words), docx=docx))
    except InputError as error:
        _print_error(error.reason, words)
        return BAD_INPUT
    except Exception as error:  # a crash would exit with 1, which reads as a failed wall, and end the batch
        click.echo(words("terminal.internal_error", path=str(model), cause=repr(error)), err=True)
        return BAD_INPUT
    print_summary(report, out / source.stem)
    return results.exit_status


@main.command()
@click.argument("model", type=_PATH)
@_CONFIG
@_CODE
@click.option("--out", type=_PATH, metavar="FILE", help="[default: <model stem>.design.toml in this folder]")
@_LANGUAGE
def design(model: Path, config: Path | None, code: str | None, out: Path | None, words: Wording) -> None:
    """Write a config that adds a masonry schedule and remedies to your own.

    It holds what needs no change of geometry. The exit status is that of `check` with the new config.
    """
    from ifc_masonry import designing
    from ifc_masonry.config.rule_file import rule_set_for
    from ifc_masonry.config.settings import load_config
    from ifc_masonry.config.toml_file import toml_text
    from ifc_masonry.output.atomic import write_atomically
    from ifc_masonry.output.design_config import design_config, is_generated
    from ifc_masonry.output.report import Report
    from ifc_masonry.output.terminal import print_design, progress
    from ifc_masonry.reading.building import read_building
    from ifc_masonry.reading.source import open_source

    with _input_errors(words):
        settings = load_config(config, code)
        rule_set_for(settings.code)
        with progress(model.name, ("reading", *designing.STAGES), words) as begin:
            begin("reading")
            source = open_source(model)
            path = out or Path(f"{source.stem}.design.toml")
            if path.exists() and not is_generated(path):
                raise InputError(message("terminal.exists", path=str(path)))
            found = designing.design(read_building(source), source.stem, settings, begin)
        own = toml_text(config) if config else ""
        write_atomically(path, design_config(own, settings.code, path, found.overrides, found.members, words))
    print_design(found.schedule, found.remedied, Report(found.results, words))
    click.echo(words("terminal.design_written", path=str(path), model=str(model)))
    sys.exit(found.results.exit_status)


@main.command()
@click.argument("model", type=_PATH)
@click.option("--out", type=_PATH, metavar="FILE", help="[default: <model stem>.toml in this folder]")
@_LANGUAGE
def init(model: Path, out: Path | None, words: Wording) -> None:
    """Write a commented config that lists MODEL's materials and storeys, and the defaults."""
    from ifc_masonry.output.atomic import write_atomically
    from ifc_masonry.output.starter_config import starter_config
    from ifc_masonry.reading.building import read_building
    from ifc_masonry.reading.source import open_source

    with _input_errors(words):
        source = open_source(model)
        path = out or Path(f"{source.stem}.toml")
        if path.exists() and (path.is_dir() or path.stat().st_size):
            raise InputError(message("terminal.exists", path=str(path)))
        text = starter_config(read_building(source), model.name, words)
        write_atomically(path, text.encode("utf-8", "replace"))
    click.echo(words("terminal.config_written", path=str(path), model=str(model)))


@main.command()
@click.argument("cases", metavar="CASES.toml", type=_PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the checks as JSON in place of the working.")
@_LANGUAGE
@click.option("--docx", type=_PATH, metavar="FILE", help="Write the working for Word as well.")
def calc(cases: Path, as_json: bool, words: Wording, docx: Path | None) -> None:
    """Check members typed in by hand, and print the working.

    Exit status: as for `check`. An impossible or out-of-range case gives 2, and the others still run.
    """
    from ifc_masonry.calculator.case_file import run_case_file
    from ifc_masonry.model.check import Status
    from ifc_masonry.output.sheet import cases_as_json, cases_as_text

    with _input_errors(words):
        outcomes = run_case_file(cases)
        if docx:
            _write_cases_note(docx, outcomes, words)
    click.echo(cases_as_json(outcomes, words) if as_json else cases_as_text(outcomes, words), nl=False)
    for refusal in (refusals := [outcome.refusal for outcome in outcomes if outcome.refusal]):
        _print_error(refusal, words)
    found = {check.status for outcome in outcomes for check in outcome.checks}
    sys.exit(
        BAD_INPUT if refusals else 1 if Status.FAIL in found else 3 if Status.NOT_CHECKED in found else 0
    )


@main.command()
@click.argument("old", type=_PATH)
@click.argument("new", type=_PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every change as JSON.")
@_LANGUAGE
def diff(old: Path, new: Path, as_json: bool, words: Wording) -> None:
    """Compare two result folders, of a model or of a batch.

    Exit status: 1 a wall newly fails; 3 one is newly not checked, or there is a warning; 2 bad input; else 0.
    """
    from ifc_masonry.batch.diff import compare, exit_status
    from ifc_masonry.batch.diff_text import changes_as_text

    with _input_errors(words):
        changes, warnings = compare(old, new)
    texts = [words.text(warning) for warning in warnings]
    for text in texts:
        click.echo(text, err=True)
    if as_json:
        click.echo(
            json.dumps({"changes": [one.model_dump() for one in changes], "warnings": texts}, indent=1)
        )
    else:
        click.echo(changes_as_text(changes, words))
    sys.exit(exit_status(changes, warnings))


@main.command()
def plugins() -> None:
    """Print the folder that holds the IfcPatch recipe and the IDS files."""
    click.echo(Path(__file__).parent / "plugins")


def _write_cases_note(path: Path, outcomes: "Sequence[CaseResult]", words: Wording) -> None:
    from ifc_masonry.output.atomic import write_atomically
    from ifc_masonry.output.office.note import cases_note

    if path.exists() and path.suffix.lower() != ".docx":  # such as the case file, by a slip
        raise InputError(message("terminal.not_a_note", path=str(path)))
    write_atomically(path, cases_note(outcomes, words))


def _print_error(reason: Message, words: Wording) -> None:
    click.echo(words("terminal.error", reason=reason), err=True)


@contextmanager
def _input_errors(words: Wording) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        _print_error(error.reason, words)
        sys.exit(BAD_INPUT)
