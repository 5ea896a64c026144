"""Figures, drawn with matplotlib from a sheet's own values."""
