"""The source of cells: what they may hold, what they read, and the order in which they ran."""
