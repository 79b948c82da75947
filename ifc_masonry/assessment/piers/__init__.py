"""Describes each pier of a structure, with its forces, as a subject for the codes."""
