"""From the command line, an irregular file gives the verdicts of the clean one."""

import json
import zipfile

import pytest
from click.testing import CliRunner

from ifc_masonry.cli import main
from tests.buildings import long_house


def check(path):
    assert CliRunner().invoke(main, ["check", str(path), "--out", str(path.parent)]).exit_code == 0
    results = json.loads((path.parent / path.stem / "results.json").read_text("utf-8"))
    verdicts = [(row["status"], row["utilisation"], row["masonry"]) for row in results["elements"]]
    return (verdicts, results["balance"]), " ".join(results["warnings"])


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    path = long_house(schema="IFC2X3").write(tmp_path_factory.mktemp("clean") / "house.ifc")
    return path.read_bytes(), check(path)[0]


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        (b"'Brick'", "'Кирпич'".encode(), "UTF-8"),
        (b"'Brick'", "'Кирпич'".encode("cp1251"), "Windows-1251"),
        (b"'back0'", "'構造壁の表'".encode("cp932"), "Shift-JIS"),
        (b"'IFC2X3'", b"'IFC2X_FINAL'", "read as IFC2X3"),
        (b"'back0',$", b"'back0',*", "* in place"),
        (b"DATA;\n", b"DATA;\n#99999=IFCCOLOURRGB($,1.#INF,0.,0.);\n", "malformed number"),
    ],
)
def test_a_repaired_file(clean, tmp_path, old, new, note):
    text, expected = clean
    assert old in text
    (path := tmp_path / "house.ifc").write_bytes(text.replace(old, new))
    found, notes = check(path)
    assert found == expected
    assert note in notes


def test_windows_text_in_a_zip_with_a_cyrillic_path_and_capitals(clean, tmp_path):
    text, expected = clean
    (folder := tmp_path / "Проект 構造 (2)").mkdir()
    with zipfile.ZipFile(path := folder / "Дом.IFCZIP", "w") as archive:
        archive.writestr("Дом.IFC", b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n"))
    assert check(path) == (expected, "")
