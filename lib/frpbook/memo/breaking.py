"""Where a line of LaTeX may break, so that a narrow page can wrap it."""

import re

_ALIGNING = re.compile(r"\\(?:begin|end)\{aligned\}|\\\\|&|^\\displaystyle|\\qquad")
_TOKEN = re.compile(r"\\(?:left|right|begin|end)(?![a-zA-Z])|\\[a-zA-Z]+|\\.|.", re.DOTALL)
_OPENS, _CLOSES = ("{", r"\left", r"\begin"), ("}", r"\right", r"\end")
_RELATIONS = ("=", "<", ">", r"\leq", r"\geq", r"\le", r"\ge", r"\quad")


def breakable(latex: str) -> list[str]:
    """The parts of an equation. Each after the first starts with a relation, a plus or a minus."""
    if r"\begin" not in latex.replace(r"\begin{aligned}", ""):
        latex = _ALIGNING.sub(" ", latex.strip())
    parts, depth, has_term = [""], 0, False
    for token in _TOKEN.findall(latex):
        is_sign = token in "+-" and parts[-1].endswith(" ")  # and not that of a negative number
        if not depth and has_term and (token in _RELATIONS or is_sign):
            parts.append("{}")  # so that the sign is spaced as one between two terms
            has_term = False
        elif not token.isspace():
            has_term = True
        depth += (token in _OPENS) - (token in _CLOSES)
        parts[-1] += token
    return [part.strip() for part in parts if part.strip()]
