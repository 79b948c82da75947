"""The manual against the product: its links, its flags and its tutorial."""

import re
import shlex
import shutil
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

import click
import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

from ifc_masonry.cli import main

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = sorted([*ROOT.glob("README*.md"), ROOT / "sample_models" / "README.md", *DOCS.rglob("*.md")])


def blocks(page):
    return MarkdownIt().enable("table").parse(page.read_text("utf-8"))


def links(page):
    """The file and the anchor of each relative link and image."""
    for span in (span for block in blocks(page) for span in block.children or ()):
        target = span.attrGet("href") or span.attrGet("src")
        if target and not (url := urlsplit(target)).scheme:
            yield (page.parent / unquote(url.path)).resolve() if url.path else page, unquote(url.fragment)


def anchors(page):
    """As GitHub makes them: no punctuation, hyphens for spaces, and a number on a repeat."""
    found, seen = blocks(page), Counter()
    for heading in (found[at + 1] for at, block in enumerate(found) if block.type == "heading_open"):
        text = "".join(span.content for span in heading.children)
        name = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
        yield f"{name}-{seen[name]}" if seen[name] else name
        seen[name] += 1


def flags(command):
    return {flag for option in command.params if isinstance(option, click.Option) for flag in option.opts}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_and_anchor_resolves(page):
    broken = [
        (file, anchor)
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert not broken


def test_the_contents_list_every_page():
    listed = {file for file, _ in links(DOCS / "README.md")}
    assert {page.resolve() for page in DOCS.rglob("*.md")} - listed == {(DOCS / "README.md").resolve()}


def test_the_command_reference_has_the_flags_of_each_command():
    page = DOCS / "reference" / "commands.md"
    usages = [block.content for block in blocks(page) if block.type == "fence"]
    printed = {usage.split()[1]: set(re.findall(r"--[\w-]+", usage)) for usage in usages}
    assert printed == {name: flags(command) for name, command in main.commands.items()}
    text = page.read_text("utf-8")
    for flag in flags(main).union(*printed.values()):
        assert re.search(rf"`[^`\n]*{flag}\b[^`\n]*`", text), f"{flag} is not explained"


def test_the_tutorial_runs_as_printed(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_models", tmp_path / "sample_models")
    monkeypatch.chdir(tmp_path)
    text = (DOCS / "tutorial.md").read_text("utf-8")
    steps = re.findall(r"```console\n\$ ifc-masonry (.*)\n([^`]*)```\s+The exit status is (\d)", text)
    assert len(steps) == text.count("$ ifc-masonry") > 0
    for command, shown, status in steps:
        outcome = CliRunner().invoke(
            main, shlex.split(command), catch_exceptions=False, env={"COLUMNS": "80"}
        )
        assert outcome.exit_code == int(status), command
        # Columns are padded to the terminal, so only the words and their order count.
        printed = " ".join(outcome.output.replace("\\", "/").split())
        for excerpt in shown.split("..."):
            assert " ".join(excerpt.split()) in printed, command
    (remedy,) = re.findall(r"```toml\n([^`]*)```", text)
    assert Path("apartment_block.design.toml").read_text("utf-8").strip().endswith(remedy.strip())
    assert Path("designed/apartment_block/note.docx").is_file()
