import json
from pathlib import Path

import ifcopenshell.guid
from click.testing import CliRunner

from ifc_masonry.cli import main
from tests.buildings import checked, long_house


def _results(folder: Path, **walls: tuple[str, float]) -> str:
    rows = [
        {"global_id": name, "name": name, "storey": None, "status": status, "utilisation": use}
        for name, (status, use) in walls.items()
    ]
    folder.mkdir()
    (folder / "results.json").write_text(json.dumps({"code": "sp15", "elements": rows}))
    return str(folder)


def test_changes_are_sorted_into_kinds(tmp_path: Path) -> None:
    good, bad = ("pass", 0.5), ("fail", 1.2)
    old = _results(tmp_path / "old", a=good, b=bad, c=good, d=good, e=good)
    new = _results(tmp_path / "new", a=bad, b=good, c=("pass", 0.7), d=good, f=good)
    run = CliRunner().invoke(main, ["diff", old, new, "--json"])
    found = [(c["kind"], (c["new"] or c["old"])["name"]) for c in json.loads(run.stdout)["changes"]]
    assert found == [
        ("newly_fail", "a"),
        ("newly_pass", "b"),
        ("added", "f"),
        ("removed", "e"),
        ("changed", "c"),
    ]
    assert run.exit_code == 1
    assert "Newly fail" in CliRunner().invoke(main, ["diff", old, new]).stdout
    assert CliRunner().invoke(main, ["diff", old, old]).exit_code == 0
    assert CliRunner().invoke(main, ["diff", old, str(tmp_path / "none")]).exit_code == 2


def test_the_first_releases_results_are_compared_even_if_the_global_ids_are_new(tmp_path):
    builder = long_house()
    for wall in builder.file.by_type("IfcWall"):
        wall.GlobalId = ifcopenshell.guid.new()
    folder = checked(builder, overrides=[{"name": "*", "line_load": {"permanent_kn_m": 1200.0}}]).write(
        tmp_path
    )
    run = CliRunner().invoke(main, ["diff", str(Path(__file__).parent / "released"), str(folder), "--json"])
    changes = json.loads(run.stdout)["changes"]
    assert [(change["kind"], change["old"]["name"] == change["new"]["name"]) for change in changes] == [
        ("newly_fail", True)
    ] * 4
    assert "4 walls" in run.stderr
