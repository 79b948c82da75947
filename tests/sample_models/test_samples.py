"""The committed sample models."""

import re

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import pytest

from sample_models.make import FOLDER, SAMPLES, write_samples

each_sample = pytest.mark.parametrize("path", [FOLDER / f"{stem}.ifc" for stem in SAMPLES], ids=list(SAMPLES))


def lines_without_library_version(path):
    return re.sub(rb"'IfcOpenShell [^']*'", b"''", path.read_bytes()).splitlines()


def test_committed_files_are_what_the_script_makes(tmp_path):
    for made in write_samples(tmp_path):
        up_to_date = lines_without_library_version(made) == lines_without_library_version(FOLDER / made.name)
        assert up_to_date, f"{made.name} is out of date: run python -m sample_models.make"


@each_sample
def test_sample_is_valid(path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    assert log.statements == []


@each_sample
def test_sample_is_small_and_has_a_config(path):
    assert path.stat().st_size < 600_000
    assert path.with_suffix(".toml").is_file()


@each_sample
def test_every_element_has_geometry(path):
    model = ifcopenshell.open(path)
    shapes = ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model)
    drawn = {shape.guid for shape in shapes if shape.geometry.faces}
    assert drawn == {element.GlobalId for element in model.by_type("IfcElement")}
