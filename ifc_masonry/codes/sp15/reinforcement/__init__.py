"""Masonry with meshes, bars or a jacket. "SP 15" is SP 15.13330.2020 with Amendment 1."""
