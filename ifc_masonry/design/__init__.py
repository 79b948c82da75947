"""Searches for what to build: the least masonry, remedies for what fails, and a schedule."""
