from frpbook.inputs.series import *  # noqa: F403
