"""Writes a BCF topic, with a viewpoint and a picture, for each failing element."""
