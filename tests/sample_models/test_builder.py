"""The builder's geometry against hand arithmetic, in every unit and schema."""

import math
from itertools import product

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest

from sample_models.builder import ModelBuilder, rectangle

BODIES = ("extrusion", "clipped", "mapped", "brep", "tessellated")
PLASTERED = [("Кирпич М100", 0.38), ("Plaster", 0.02)]


def triangles(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


def volume(element):
    corners = triangles(element)
    return np.linalg.det(corners - corners[0, 0]).sum() / 6


def bounds(element):
    corners = triangles(element)
    return (*corners.min(axis=(0, 1)), *corners.max(axis=(0, 1)))


def one_of_everything(b):
    """Add elements, and return each with its volume and its bounding box."""
    b.storey("Upper", 2.5)
    cases = []
    for body in BODIES:
        wall = b.wall((1, 2), (1, 8), 3, 3, PLASTERED, body=body, load_bearing=True)
        b.opening(wall, 1, 1.5, 0.9, 1.4, fill="window")
        b.opening(wall, 3, 1.0, 0.0, 2.1, fill="door")
        b.opening(wall, 4.5, 1.0, 0.5, 1.0, depth=0.12)
        cases.append((wall, (18 - 2.1 - 2.1) * 0.4 - 0.12, (0.8, 2, 3, 1.2, 8, 6)))
        gable = b.wall((0, 0), (6, 0), 3, 1, top_profile=[(3, 3)], body=body)
        cases.append((gable, 12 * 0.38, (0, -0.19, 3, 6, 0.19, 6)))
        triangle = b.wall((0, 0), (6, 0), 3, 2, top_profile=[(0, 0), (3, 2), (6, 0)], body=body)
        cases.append((triangle, 6 * 0.38, (0, -0.19, 3, 6, 0.19, 5)))
        stepped = b.wall((0, 0), (6, 0), 3, 3, top_profile=[(0, 2), (2, 2), (2, 3), (6, 3)], body=body)
        cases.append((stepped, 16 * 0.38, (0, -0.19, 3, 6, 0.19, 6)))
    pilaster = [(0, 0), (4, 0), (4, 0.4), (2.5, 0.4), (2.5, 0.6), (2, 0.6), (2, 0.4), (0, 0.4)]
    pilastered = b.prism("IfcWall", pilaster, 3, 3, "Brick", properties={"Grade": 100})
    b.opening(pilastered, 0.5, 1, 1, 1)
    slab = b.slab(rectangle(1, 2, 6, 6), 6.2, holes=[rectangle(2, 3, 3, 5)])
    roof = b.sloped_slab([(0, 0, 6), (0, 4, 9), (5, 4, 9), (5, 0, 6)], [("Tiles", 0.04), ("Timber", 0.16)])
    return [
        *cases,
        (pilastered, 1.7 * 3 - 0.4, (0, 0, 3, 4, 0.6, 6)),
        (slab, 18 * 0.2, (1, 2, 6, 6, 6, 6.2)),
        (roof, 25 * 0.2, (0, 0, 6, 5, 4, 9.25)),
        (b.beam((1, 1, 6), (1, 5, 6), 0.2, 0.4, "Concrete"), 0.32, (0.9, 1, 5.6, 1.1, 5, 6)),
        (b.beam((0, 0, 6), (4, 0, 9), 0.1, 0.2, "Timber"), 0.1, (0, -0.05, 5.84, 4.12, 0.05, 9)),
        (b.column((1, 2), 3, 3, 0.4, 0.6, "Brick"), 0.72, (0.8, 1.7, 3, 1.2, 2.3, 6)),
        (b.prism("IfcFooting", rectangle(0, 0, 2, 1), -1, 0.5, None), 1.0, (0, 0, -1, 2, 1, -0.5)),
        # Ten steps of 0.4 x 0.3 on a waist 5 m long.
        (b.stair_flight((0, 0, 3), (4, 0, 6), 1, 10), 0.6 + 0.12 * 5, (0, -0.5, 2.85, 4, 0.5, 6)),
    ]


@pytest.mark.parametrize(("schema", "unit"), list(product(("IFC2X3", "IFC4", "IFC4X3"), ("m", "mm", "ft"))))
def test_volumes_and_positions_match_hand_arithmetic(schema, unit):
    b = ModelBuilder(schema=schema, unit=unit)
    for element, expected_volume, expected_bounds in one_of_everything(b):
        assert volume(element) == pytest.approx(expected_volume, rel=1e-6), element
        assert bounds(element) == pytest.approx(expected_bounds, abs=1e-6), element
    round_column = b.column((0, 0), 3, 2, diameter=0.5)
    assert volume(round_column) == pytest.approx(math.pi * 0.25**2 * 2, rel=0.02)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_written_files_are_valid(schema, tmp_path):
    b = ModelBuilder(schema=schema, unit="ft", rotation_deg=30, offset=(1e6, 2e6, 100))
    one_of_everything(b)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(b.write(tmp_path / "model.ifc")), log, express_rules=True)
    assert log.statements == []


def test_the_same_calls_give_the_same_bytes(tmp_path):
    def build(name):
        b = ModelBuilder(schema="IFC2X3")
        one_of_everything(b)
        return b.write(tmp_path / name).read_bytes()

    assert build("first.ifc") == build("second.ifc")


def test_the_site_is_turned_and_then_moved():
    b = ModelBuilder(unit="mm", rotation_deg=90, offset=(1e6, 2e6, 10))
    wall = b.wall((1, 0), (5, 0), 0, 3, PLASTERED)
    assert bounds(wall) == pytest.approx((1e6 - 0.2, 2e6 + 1, 10, 1e6 + 0.2, 2e6 + 5, 13), abs=1e-6)


def test_layers_and_recesses_start_at_the_right_hand_face():
    b = ModelBuilder(unit="mm")
    wall = b.wall((0, 0), (5, 0), 0, 3, PLASTERED)
    recess = b.opening(wall, 1, 2, 0.5, 1, depth=0.12)
    assert bounds(recess) == pytest.approx((1, -0.25, 0.5, 3, -0.08, 1.5))
    usage = ifcopenshell.util.element.get_material(wall)
    assert (usage.DirectionSense, usage.OffsetFromReferenceLine) == ("POSITIVE", -200)
    layers = [(layer.Material.Name, layer.LayerThickness) for layer in usage.ForLayerSet.MaterialLayers]
    assert layers == [("Кирпич М100", 380), ("Plaster", 20)]


def test_properties_and_storeys_survive_writing(tmp_path):
    b = ModelBuilder()
    b.storey("Первый этаж", 0)
    properties = {"Pset_WallCommon": {"FireRating": "REI 60"}, "Grade": 100, "Solid": True}
    wall = b.wall((0, 0), (5, 0), 0, 3, load_bearing=False, properties=properties)
    b.storey("Roof", 3)
    b.opening(wall, 1, 1, 1, 1, fill="window")
    model = ifcopenshell.open(b.write(tmp_path / "model.ifc"))
    sets = ifcopenshell.util.element.get_psets(model.by_guid(wall.GlobalId))
    assert {name: {k: v for k, v in values.items() if k != "id"} for name, values in sets.items()} == {
        "Pset_WallCommon": {"LoadBearing": False, "FireRating": "REI 60"},
        "Properties": {"Grade": 100, "Solid": True},
    }
    assert ifcopenshell.util.element.get_container(model.by_type("IfcWindow")[0]).Name == "Первый этаж"


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda b: ModelBuilder(schema="IFC5"), "schema must be"),
        (lambda b: ModelBuilder(unit="cm"), "unit must be"),
        (lambda b: b.wall((0, 0), (0, 0), 0, 3), "coincide"),
        (lambda b: b.wall((0, 0), (1, 0), 0, 0), "positive"),
        (lambda b: b.wall((0, 0), (1, 0), 0, 3, body="mesh"), "body must be"),
        (lambda b: b.opening(b.wall((0, 0), (3, 0), 0, 3), 1, 1, 0, 2, fill="gate"), "fill must be"),
        (lambda b: b.sloped_slab([(0, 0, 0), (1, 0, 0), (1, 1, 1), (0, 1, 0)]), "one plane"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake(ModelBuilder())
