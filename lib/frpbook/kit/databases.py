from frpbook.workbook.databases import *  # noqa: F403
