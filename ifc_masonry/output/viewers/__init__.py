"""What BIM programs open: BCF topics and the overlay model."""
