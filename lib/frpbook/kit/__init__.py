"""What only some workbooks need: special inputs, searches and comparisons built on a sheet."""
