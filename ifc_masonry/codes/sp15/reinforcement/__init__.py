"""Masonry with meshes, bars or a jacket to SP 15.13330."""
