"""Finds where one element bears on another."""
