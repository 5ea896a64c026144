"""The kinds of input, and how a workbook describes, reads and spells them."""
