"""Small buildings of our own, and the IFC builder that the samples and the tests are made with."""
