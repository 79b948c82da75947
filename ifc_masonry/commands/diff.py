"""`diff`: what a revision changed."""

import json
import sys
from pathlib import Path

import click

from ifc_masonry.commands.shared import LANGUAGE, PATH, input_errors
from ifc_masonry.output.wording import Wording


@click.command()
@click.argument("old", type=PATH)
@click.argument("new", type=PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every change as JSON.")
@LANGUAGE
def diff(old: Path, new: Path, as_json: bool, words: Wording) -> None:
    """Compare two result folders, of a model or of a batch.

    Exit status: 1 a wall newly fails; 3 one is newly not checked, or there is a warning; 2 bad input; else 0.
    """
    from ifc_masonry.batch.diff import compare, exit_status
    from ifc_masonry.batch.diff_text import changes_as_text

    with input_errors(words):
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
