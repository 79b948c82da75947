"""The strength and stiffness of masonry and its steel to SP 15.13330."""
