"""The strength and stiffness of masonry and its steel to EN 1996."""
