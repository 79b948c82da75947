"""Finds whatever bears on less than the section of a pier, and the joints that no check covers."""
