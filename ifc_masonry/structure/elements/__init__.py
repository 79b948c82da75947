"""Measures and weighs slabs, roofs, beams and columns."""
