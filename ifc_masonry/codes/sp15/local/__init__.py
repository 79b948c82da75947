"""Single seats and sections to SP 15.13330: bearing, bending, tension and shear."""
