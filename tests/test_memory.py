"""Memory follows the size of an element: four times the size may not take sixteen times the memory."""

import tracemalloc

import pytest

from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.mechanics.panel import Opening, Panel
from ifc_masonry.mechanics.plate import plate_forces
from sample_models.builder import rectangle
from tests.buildings import BRICK, SLAB, box, checked, model, pier


def peak(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def shed(length):
    builder = model()
    front = box(builder, length, 6.38)["front"]
    builder.slab(rectangle(0, 0, length, 6.38), 3.0, SLAB)
    return builder, front


def with_one_window(length):
    builder, front = shed(length)
    builder.opening(front, 1.0, 1.5, 0.9, 1.5)
    return builder


def with_a_ring_beam(length):
    builder, _ = shed(length)
    builder.beam((0, 0.19, 3.0), (length, 0.19, 3.0), 0.38, 0.2, "Concrete")
    return builder


def with_a_serrated_top(length):
    builder = model()
    teeth = [(step / 5, 3 + 0.2 * (step % 2)) for step in range(5 * length + 1)]
    builder.wall((0, 0), (length, 0), 0.0, 3.0, BRICK, top_profile=teeth)
    return builder


@pytest.mark.parametrize("make", [with_one_window, with_a_ring_beam, with_a_serrated_top])
def test_memory_follows_the_length_of_a_wall(make):
    checked(make(10))  # imports and rule sets are loaded once
    short, long = make(60), make(240)
    assert peak(lambda: checked(long)) < 5 * peak(lambda: checked(short))


def test_a_pier_far_along_a_wall_carries_what_one_near_its_start_does():
    builder, front = shed(60)
    for start, width in ((10.0, 1.0), (49.0, 1.2)):
        builder.opening(front, start, 1.5, 0.9, 1.5)
        builder.opening(front, start + 1.5 + width, 1.5, 0.9, 1.5)
    result = checked(builder)
    # Each takes its own width and half of each opening: 2.5 m and 2.7 m.
    near, far = pier(result, "front"), pier(result, "front", 1.2)
    assert far.permanent_kn / near.permanent_kn == pytest.approx(2.7 / 2.5, rel=0.01)


def partition(doors, rise=0.0):
    openings = tuple(Opening(3 * n + 1, 3 * n + 2, 0, 1.6 + n * rise) for n in range(doors))
    return Panel(3.0 * doors, 3.0, 0.12, "pinned", "pinned", "pinned", "pinned", openings)


def test_memory_follows_the_openings_of_a_panel():
    plate_forces(partition(1), 0.2, 1.0)
    few, many = (peak(lambda doors=doors: plate_forces(partition(doors), 0.2, 1.0)) for doors in (30, 120))
    assert many < 5 * few


def test_a_panel_with_openings_at_very_many_levels_is_not_solved():
    with pytest.raises(OutOfScopeError) as refusal:
        plate_forces(partition(100, rise=0.011), 0.2, 1.0)
    assert "too_many_elements" in repr(refusal.value)
