"""A path that released workbooks import. The code is in `frpbook.symbols`."""

from frpbook.symbols import *  # noqa: F403
