from frpbook.sheet.bar_search import *  # noqa: F403
