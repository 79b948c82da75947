"""The figures by which a model's geometry is read as a structure, each with its reason."""
