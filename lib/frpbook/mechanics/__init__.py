"""Material laws and the section solver. Nothing here knows a design code."""
