"""Plain masonry in compression. "SP 15" is SP 15.13330.2020 with Amendment 1."""
