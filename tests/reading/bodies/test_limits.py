"""A body past a limit is named, and costs only itself and the walls under it."""

import math

import pytest

import ifc_masonry
from ifc_masonry.reading.bodies import limits, meshes
from ifc_masonry.reading.plain import polyhedra
from sample_models.builder import rectangle
from tests.buildings import BRICK, SLAB, checked, element, long_house, model


def said(result):
    return " ".join(map(str, result.warnings))


@pytest.mark.parametrize(
    ("length", "height", "words"),
    [(2500, 3, "2,500.0 m across, and the limit is 2,000 m"), (500, 120, "limit is 100,000 m2")],
)
def test_a_wall_past_a_limit_says_which(length, height, words):
    builder = long_house()
    builder.wall((0, -20), (length, -20), 0.0, height, BRICK, name="huge")
    result = checked(builder)
    assert element(result, "huge").status == "not_checked"
    assert words in element(result, "huge").reason
    assert "'huge'" in said(result)
    assert words in said(result)


def test_no_wall_passes_under_a_roof_that_is_left_out():
    builder = long_house(storeys=3)
    builder.slab(rectangle(0, 0, 2500, 6.38), 9.2, SLAB, name="huge")
    assert set(checked(long_house(storeys=3)).elements.status) != {"not_checked"}
    result = checked(builder)
    assert set(result.elements.status) == {"not_checked"}
    assert "'huge'" in element(result, "front0").reason


def test_a_body_with_too_many_vertices_is_left_out(monkeypatch):
    for module in (limits, meshes, polyhedra):
        monkeypatch.setattr(module, "MOST_VERTICES", 100)
    ring = [(8 + 12 * math.cos(n * math.pi / 30), 3 + 12 * math.sin(n * math.pi / 30)) for n in range(60)]
    result = checked(long_house(slab_outline=ring))
    assert "120 vertices, and the limit is 100" in said(result)
    assert set(result.elements.status) == {"not_checked"}


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcGeographicElement", "IfcBuildingElementProxy"])
def test_vast_terrain_changes_no_verdict(ifc_class):
    builder = long_house()
    builder.prism(ifc_class, rectangle(-5000, -5000, 5000, 5000), -2.0, 2.0, "Concrete", name="terrain")
    columns = ["name", "status", "utilisation"]
    alone = checked(long_house()).elements[columns]
    assert "pass" in set(alone.status)
    assert checked(builder).elements[columns].equals(alone)


def test_one_long_wall_is_no_sign_of_a_wrong_unit():
    builder = model()
    builder.wall((0, 0), (520, 0), 0.0, 1.0, BRICK, name="boundary")
    assert element(ifc_masonry.check(builder.file), "boundary").face_area_m2 == pytest.approx(520)
