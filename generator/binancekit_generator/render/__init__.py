"""Turns the loaded spec into a Python package. Templates lay out what these modules decide."""
