from frpbook.sheet.beam_inputs import *  # noqa: F403
