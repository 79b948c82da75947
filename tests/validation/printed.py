"""Keeps a book's figure in view beside the one that a test expects."""

import math

ROUNDED = "the book rounds"


def expect(value, *, printed, why=""):
    """Returns `value`, the book's working redone unrounded. Over 0.5 % from `printed`, it needs a `why`."""
    assert why or math.isclose(value, printed, rel_tol=0.005), f"say why {value} is not the printed {printed}"
    return value
