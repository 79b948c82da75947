"""Check the masonry of an IFC model."""
