"""Shapes, sections and spatial queries. It knows nothing of buildings."""
