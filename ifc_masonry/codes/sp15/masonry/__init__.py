"""The strength and stiffness of masonry and its steel. "SP 15" is SP 15.13330.2020 with Amendment 1."""
