"""A path that released workbooks import. The code is in `frpbook.inputs.series`."""

from frpbook.inputs.series import *  # noqa: F403
