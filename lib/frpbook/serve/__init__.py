"""The servers: JupyterLab on a user's copies, and the calculators."""
