"""Turns the bodies of elements into meshes."""
