"""Research models, and the statistics that score them against tests."""
