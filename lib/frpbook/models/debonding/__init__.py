"""The twelve debonding models that López González (2012) compares.

The formulas are as that thesis reports them, corrected. The papers and codes that it takes
them from were not consulted.
"""
