from frpbook.sheet.evidence import *  # noqa: F403
