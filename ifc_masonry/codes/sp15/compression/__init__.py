"""Plain masonry in compression to SP 15.13330."""
