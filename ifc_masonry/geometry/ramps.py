"""Lets one rule give way to another by degrees, so that a result does not jump at a limit."""


def ramp(value: float, start: float, end: float) -> float:
    """Returns 0 up to `start` and 1 from `end`, with a straight line between them."""
    return min(max((value - start) / (end - start), 0.0), 1.0)
