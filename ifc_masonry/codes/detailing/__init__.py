"""Lintels, and the rules of detailing."""
