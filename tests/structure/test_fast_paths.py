"""Each short cut against the general way that it stands in for."""

from pathlib import Path

import numpy as np
import pytest
import shapely

from ifc_masonry.geometry.shapes import any_shadow, cross, silhouette
from ifc_masonry.reading.building import read_building
from ifc_masonry.reading.source import open_source
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.joints.stacking import shared_sections
from ifc_masonry.structure.structure import StructureSettings, find_structure

ROOT = Path(__file__).parents[2]
PUBLIC = ("fzk_haus_ac20", "hom_bbim_tess", "pilot3_revit16_curved", "simple_bonsai", "vogel_adt33")
MODELS = [
    ROOT / "sample_models" / "brick_house.ifc",
    *(ROOT.parent / "shared" / "models" / f"{n}.ifc" for n in PUBLIC),
]


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_shadows_and_shared_sections_are_those_of_the_general_way(path):
    if not path.exists():
        pytest.skip("needs the public models")
    building = read_building(open_source(path))
    meshes = [mesh for each in building.elements for mesh in (each.mesh, *each.openings) if mesh]
    for triangles in (mesh.triangles[..., axes] for mesh in meshes for axes in ([0, 1, 2], [0, 2, 1])):
        flat = triangles[..., :2]
        general = any_shadow(flat[np.abs(cross(flat[:, 1] - flat[:, 0], flat[:, 2] - flat[:, 0])) > 1e-7])
        assert silhouette(triangles).symmetric_difference(general).area <= 2e-5 * general.length

    strips = find_structure(building, StructureSettings(BearingRule(1 / 3, 0.07, None))).strips
    a, b = strips.tree.query(strips.sections)
    area, _, centroid = shared_sections(strips, a, b)
    shared = shapely.intersection(strips.sections[a], strips.sections[b], grid_size=1e-7)
    assert area == pytest.approx(shapely.area(shared), abs=1e-6)
    assert centroid[area > 1e-3] == pytest.approx(
        shapely.get_coordinates(shapely.centroid(shared[area > 1e-3])), abs=1e-4
    )


def test_faces_that_overlap_do_not_pass_for_a_rectangle():
    half, other = [[0, 0, 0], [1, 0, 0], [1, 1, 0]], [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
    both_ways = np.array([half, other, half[::-1], other[::-1]], float)
    assert silhouette(both_ways).area == pytest.approx(0.75, abs=1e-4)
