"""Bending moment coefficients of a plain panel, from its yield lines."""

import math

from ifc_masonry.mechanics.panel import Panel
from ifc_masonry.model.lateral import Edge


def is_covered(panel: Panel) -> bool:
    """Returns whether the panel is plain, and held on three or four edges or on two opposite ones."""
    is_plain = not panel.openings and not panel.points
    return is_plain and (len(panel.held) > 2 or panel.held in (("left", "right"), ("bottom", "top")))


def alpha_2(panel: Panel, mu: float, four_edge_factor: float) -> float:
    """Returns the moment along the courses over w l². The moment across them is `mu` times as much."""
    height = panel.height_m / panel.length_m / math.sqrt(mu)  # of the isotropic panel that behaves alike
    sides, ends = (panel.left, panel.right), (panel.bottom, panel.top)
    if len(panel.held) == 4:
        return four_edge_factor * _all_round(_reduced(1.0, *sides), _reduced(height, *ends))
    if len(panel.held) == 2:
        return (_reduced(1.0, *sides) if "free" in ends else _reduced(height, *ends)) ** 2 / 8
    if "free" in ends:
        return _one_free(_reduced(1.0, *sides), height, "fixed" in ends)
    return _one_free(_reduced(height, *ends), 1.0, "fixed" in sides)


def _reduced(span: float, first: Edge, second: Edge) -> float:
    """Returns the simply supported span that bends like one with these edges."""
    return 2 * span / sum(math.sqrt(1 + (edge == "fixed")) for edge in (first, second))


def _all_round(first: float, second: float) -> float:
    """Returns the moment over w in a simply supported isotropic panel with these sides."""
    short, ratio = min(first, second), min(first, second) / max(first, second)
    return short**2 / 24 * (math.sqrt(3 + ratio**2) - ratio) ** 2


def _one_free(span: float, depth: float, is_fixed: bool) -> float:
    """Returns the moment over w, by the worse of two patterns, with a free edge of length `span`."""
    k = span * (1 + is_fixed / 3)
    x = min(span / 2, (math.sqrt(4 * depth**4 / 9 + k * span * depth**2) - 2 * depth**2 / 3) / k)
    trapezoid = depth**2 * x * (span / 2 - x / 3) / (2 * depth**2 + 2 * x**2 + is_fixed * span * x)
    mirrored = 2 * depth / math.sqrt(1 + is_fixed)
    return max(trapezoid, _all_round(span, mirrored) if span <= mirrored else 0.0)
