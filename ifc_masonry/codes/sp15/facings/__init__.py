"""Facing leaves to SP 327."""
