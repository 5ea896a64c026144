from frpbook.tablefile.measurements import *  # noqa: F403
