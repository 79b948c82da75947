import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifc_masonry.codes.sp15.compression.strut import Duty, Restraint
from ifc_masonry.codes.working import FUNCTIONS
from ifc_masonry.model.check import Status
from ifc_masonry.model.masonry import Unit
from tests.codes.members import box, checks, compression, masonry, tee, values, wall

materials = st.sampled_from([masonry(unit, 3.5 if unit is Unit.AERATED_CONCRETE else 100) for unit in Unit])
rectangles = st.builds(box, st.floats(0.25, 2), st.sampled_from([0.2, 0.25, 0.3, 0.38, 0.64]))
tees = st.builds(tee, st.floats(0.8, 2), st.floats(0.2, 0.5), st.floats(0.25, 0.6), st.floats(0.1, 0.6))
forces, levels, offsets = st.floats(1, 1000), st.floats(0, 1), st.floats(-0.3, 0.3)


def struts(sections=rectangles | tees):
    return st.builds(
        wall,
        material=materials,
        section=sections,
        height=st.floats(2, 3),
        effective_height_m=st.floats(1.6, 4.5),
        restraint=st.sampled_from(Restraint),
        duty=st.sampled_from(Duty),
        is_pier=st.booleans(),
        in_plane_height_m=st.none() | st.floats(1, 3),
    )


@given(struts(), forces, offsets, levels)
def test_more_load_never_helps(strut, n, e, level):
    light, heavy = (checks(strut, n * times, e, level=level) for times in (1, 1.5))
    assert all(
        heavy[name].utilisation >= light[name].utilisation - 1e-6 for name in light if light[name].demand
    )


@given(struts(rectangles), offsets, st.floats(1, 2), levels)
def test_more_eccentricity_never_helps(strut, e, times, level):
    near, far = (compression(strut, e=offset, level=level).capacity for offset in (e, e * times))
    assert far <= near + 1e-9


@given(struts(tees), offsets, levels)
def test_more_eccentricity_never_helps_a_tee(strut, e, level):
    near, far = (compression(strut, e=offset, level=level).capacity for offset in (e, e * 1.2))
    assert far <= near * 1.001  # the columns for l0 / h and l0 / i are rounded apart


@given(struts(), offsets, offsets, st.floats(-1e6, 1e6), st.floats(-1e6, 1e6))
def test_moving_or_reversing_the_polygon_changes_nothing(strut, e, e_along, x, y):
    moved = shapely.affinity.translate(strut.section, x, y).reverse()
    here = checks(strut, e=e, e_along=e_along)
    there = checks(type(strut)(**vars(strut) | {"section": moved}), e=e, e_along=e_along)
    assert {name: check.capacity or 0 for name, check in there.items()} == approx(
        {name: check.capacity or 0 for name, check in here.items()}, rel=1e-4, abs=1e-3
    )


@given(st.sampled_from([0.2, 0.25, 0.38, 0.64]), st.floats(-0.38, 0.38), st.floats(-0.4, 0.4))
def test_a_barely_chipped_rectangle_carries_what_the_rectangle_does(depth, across, along):
    chipped = box(1, depth).difference(box(0.002, 0.002))
    whole, polygon = (
        compression(wall(section=section), e=across * depth, e_along=along)
        for section in (box(1, depth), chipped)
    )
    assert "lambda_i" in values(polygon)
    assert polygon.capacity == approx(whole.capacity, rel=0.015)  # l0 / i is tabulated to whole numbers


@given(struts(), forces, offsets, offsets, levels)
def test_status_agrees_with_utilisation_and_every_printed_formula_gives_its_result(strut, n, e, along, level):
    for check in checks(strut, n, e, along, level=level).values():
        if check.status is not Status.NOT_CHECKED:
            assert (check.status is Status.PASS) == (check.utilisation <= 1 + 1e-9)
        for step in check.steps:
            assert step.note is None or str(step.note)
            if step.formula:
                assert eval(step.formula, dict(FUNCTIONS), dict(step.values)) == step.result


@pytest.mark.parametrize("offset", [0.1, 1234.567, 1e6 + 0.1])
def test_a_distant_origin_does_not_move_a_wall_across_a_limit(offset):
    def at(thickness):
        return values(compression(wall(height=4, section=shapely.box(0, offset, 1, offset + thickness))))

    assert at(0.25)["e_v"] == 0.02
    assert at(0.3)["m_g"] == 1
