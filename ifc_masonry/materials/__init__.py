"""Names and properties to materials."""
