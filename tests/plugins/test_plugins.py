"""The IfcPatch recipe and the IDS, run by ifcpatch and ifctester."""

import logging
import os
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.pset
import ifcpatch
import ifcpatch.recipes
import pytest
from ifcopenshell.util.element import get_pset
from ifctester import ids
from lxml import etree

import ifc_masonry.plugins
from sample_models.builder import rectangle
from tests.buildings import box, long_house, model
from tests.russian import english_in

PLUGINS = Path(ifc_masonry.plugins.__file__).parent


def verdicts(file):
    return {wall.Name: get_pset(wall, "MasonryCheck") for wall in file.by_type("IfcWall")}


def test_the_recipe_runs_from_the_ifcpatch_command_line(tmp_path):
    builder = long_house()
    builder.wall((20, 0), (24, 0), 0, 2.8, [("Состав 7", 0.25)], name="odd")
    builder.write(tmp_path / "in.ifc")
    (tmp_path / "weak.toml").write_text("[loads]\nroof_finishes_kpa = 60.0\nsnow_kpa = 35.0\n")
    command = [sys.executable, "-m", "ifcpatch", "-i", "in.ifc", "-o", "out.ifc", "-r", "CheckMasonry"]
    environment = os.environ | {"IFCPATCH_RECIPE_DIR": str(PLUGINS)}
    subprocess.run([*command, "-a", "weak.toml", "en1996", "ru"], cwd=tmp_path, env=environment, check=True)
    found = verdicts(ifcopenshell.open(tmp_path / "out.ifc"))
    assert (found["front0"]["Status"], found["front0"]["Code"]) == ("fail", "en1996")
    assert found["odd"]["Status"] == "not_checked"
    assert english_in(found["odd"]["Reason"]) == []


def test_the_recipe_runs_beside_the_built_in_ones_and_replaces_its_sets(monkeypatch, caplog):
    monkeypatch.delenv("IFCPATCH_RECIPE_DIR", raising=False)
    monkeypatch.setattr(ifcpatch.recipes, "__path__", [*ifcpatch.recipes.__path__, str(PLUGINS)])
    file = long_house().file
    with caplog.at_level(logging.INFO):
        ifcpatch.execute({"file": file, "recipe": "CheckMasonry", "arguments": ["", "en1996"]})
        patched = ifcpatch.execute({"file": file, "recipe": "CheckMasonry"})
    assert {(each["Status"], each["Code"]) for each in verdicts(patched).values()} == {("pass", "sp15")}
    assert sum(each.Name == "MasonryCheck" for each in patched.by_type("IfcPropertySet")) == 4
    assert "4 passed, 0 failed, 0 not checked" in caplog.text
    with pytest.raises(ifc_masonry.InputError, match=r"absent\.toml"):
        ifcpatch.execute({"file": file, "recipe": "CheckMasonry", "arguments": ["absent.toml"]})


def test_programs_built_on_ifcpatch_can_make_a_form_of_a_copied_recipe(monkeypatch, tmp_path):
    (tmp_path / "recipes").mkdir()
    (tmp_path / "recipes" / "CheckMasonry.py").write_bytes((PLUGINS / "CheckMasonry.py").read_bytes())
    monkeypatch.setattr(ifcpatch.inspect, "getabsfile", lambda _: str(tmp_path / "__init__.py"))
    inputs = ifcpatch.extract_docs("CheckMasonry", "Patcher", "__init__", ("file", "logger"))["inputs"]
    assert {name: each["type"] for name, each in inputs.items()} == dict.fromkeys(
        ("config", "code", "lang"), "str"
    )
    assert inputs["config"]["filter_glob"] == "*.toml"


def unmet(file):
    specifications = ids.open(str(PLUGINS / "masonry.ids"), validate=True)
    specifications.validate(file)
    names = etree.parse(PLUGINS / "masonry.ids").iterfind(".//{*}specification")
    pairs = zip(names, specifications.specifications, strict=True)
    return {node.get("identifier") for node, specification in pairs if not specification.status}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_the_ids_passes_a_full_model_and_names_what_a_bare_one_lacks(schema):
    assert unmet(long_house(schema=schema, walls={"load_bearing": True, "external": True}).file) == set()
    bare = model(schema=schema)
    box(bare, 6, 4, layers=[(None, 0.38)])
    bare.slab(rectangle(0, 0, 6, 4), 3.0, [(None, 0.2)])
    bare.column((3, 2), 0, 2.8, material=None)
    bare.file.by_type("IfcBuildingStorey")[0].Name = None
    for kind in ("IfcRelContainedInSpatialStructure", "IfcRelAssociatesMaterial"):
        for relation in bare.file.by_type(kind):
            bare.file.remove(relation)
    lacking = {"storeys", "wall-material", "wall-storey", "wall-role", "slab-material", "frame-material"}
    assert unmet(bare.file) == lacking


@pytest.mark.parametrize(("pascals", "expected"), [(15e6, set()), (0.0, {"wall-figures"})])
def test_a_strength_is_optional_but_must_be_positive(pascals, expected):
    file = long_house(walls={"load_bearing": True, "external": True}).file
    values = ifcopenshell.api.pset.add_pset(file, file.by_type("IfcWall")[0], "Masonry")
    ifcopenshell.api.pset.edit_pset(
        file, values, properties={"CompressiveStrength": file.createIfcPressureMeasure(pascals)}
    )
    assert unmet(file) == expected


def test_the_russian_ids_asks_the_same_in_russian():
    assert ids.open(str(PLUGINS / "masonry.ru.ids"), validate=True).specifications
    trees = [etree.parse(PLUGINS / name) for name in ("masonry.ids", "masonry.ru.ids")]
    words = trees[1].xpath("//@name | //@description | //@instructions | /*/*[1]/*/text()")
    assert english_in(" ".join(words)) == []
    for tree in trees:
        etree.strip_attributes(tree, "name", "description", "instructions")
        etree.strip_elements(tree, "{*}info")
    assert etree.tostring(trees[0]) == etree.tostring(trees[1])
