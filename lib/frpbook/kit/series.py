from frpbook.sheet.series import *  # noqa: F403
