"""Turns the Python of a calculation cell into printed steps."""
