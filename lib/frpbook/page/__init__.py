"""What a sheet shows: blocks, the page, typeset steps, and the hooks into Jupyter's kernel."""
