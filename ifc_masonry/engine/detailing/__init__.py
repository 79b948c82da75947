"""Lintels, facings and the rules of detailing."""
