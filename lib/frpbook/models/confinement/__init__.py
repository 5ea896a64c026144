"""Research models of rectangular columns wrapped in FRP, as Mastroviti (2009) reports them.

They give mean strengths, with no factor of safety. The original papers were not consulted.
"""

from frpbook.models.confinement.columns import Columns, specimens
from frpbook.models.confinement.model import Limit, Model
from frpbook.models.confinement.registry import MODELS

__all__ = ["MODELS", "Columns", "Limit", "Model", "specimens"]
