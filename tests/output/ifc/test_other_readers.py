"""The checked file in other programs. web-ifc is found through NODE_PATH, as `.ci/run` sets it."""

import json
import shutil
import subprocess
from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest
from click.testing import CliRunner

from ifc_masonry.cli import main
from tests.buildings import long_house

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]
UNKNOWN = "Состав «Ёж» д'Артаньяна"


@pytest.fixture(scope="module")
def web_ifc():
    node = shutil.which("node")
    if not node or subprocess.run([node, "-e", 'require("web-ifc")'], capture_output=True).returncode:
        pytest.skip("needs node, and web-ifc on NODE_PATH")

    def read(path):
        script = Path(__file__).with_name("read_with_web_ifc.js")
        output = subprocess.run([node, script, path], capture_output=True, check=True, timeout=120).stdout
        return json.loads(output.splitlines()[-1])

    return read


def house(folder, schema):
    builder = long_house(schema=schema, unit="mm")
    builder.wall((20, 0), (24, 0), 0, 2.8, [(UNKNOWN, 0.25)], name="Стена 1")
    return builder.write(folder / "house.ifc")


def check(path):
    CliRunner().invoke(main, ["check", str(path), "--out", str(path.parent)])
    folder = path.parent / path.stem
    rows = json.loads((folder / "results.json").read_text("utf-8"))["elements"]
    return folder / f"{path.stem}.checked.ifc", {row["name"]: row for row in rows}


def faults(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger)
    return [statement["message"] for statement in logger.statements]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_web_ifc_reads_the_verdicts_and_cyrillic(web_ifc, tmp_path, schema):
    checked, rows = check(house(tmp_path, schema))
    sets = web_ifc(checked)
    (front,), (unknown,) = sets["front0"], sets["Стена 1"]
    assert (front["Status"], front["Assumed"]) == ("pass", True)
    assert float(front["Utilisation"]) == pytest.approx(rows["front0"]["utilisation"])
    assert float(front["PermanentLoad"]) == pytest.approx(rows["front0"]["permanent_kn"])
    assert unknown["Status"] == "not_checked"
    assert UNKNOWN in unknown["Reason"]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_checked_file_is_valid_and_after_a_resave_gains_nothing(tmp_path, schema):
    original = house(tmp_path, schema)
    first, rows = check(original)
    assert faults(first) == faults(original)

    renumbered = ifcopenshell.file(schema=schema)
    model = ifcopenshell.open(first)
    for entity in reversed(list(model)):
        renumbered.add(entity)
    renumbered.write(str(tmp_path / "resaved.ifc"))
    second, rows_again = check(tmp_path / "resaved.ifc")
    again = ifcopenshell.open(second)
    assert {name: row["status"] for name, row in rows_again.items()} == {
        n: r["status"] for n, r in rows.items()
    }
    assert len(list(again)) == len(list(model))
    assert {root.GlobalId for root in again.by_type("IfcRoot")} == {
        r.GlobalId for r in model.by_type("IfcRoot")
    }
    assert faults(second) == faults(original)
