"""A local exchange built from the spec."""
