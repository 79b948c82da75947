"""Turns a building's elements into a structure: walls, floors and beams, and what bears on what."""
