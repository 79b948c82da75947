"""Renders results as files and at a terminal. Each format has a folder, and `folder` writes them all."""
