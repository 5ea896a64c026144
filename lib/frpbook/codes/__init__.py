"""One module for each design code or guide: small formulas to read beside the code book."""
