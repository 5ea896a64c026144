"""A path that released workbooks import. The code is in `frpbook.inputs.bars`."""

from frpbook.inputs.bars import *  # noqa: F403
