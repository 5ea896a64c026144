"""What the section sheets print, and say, of the member's governing sections."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from frpbook.display import as_text
from frpbook.member.working import Worked
from frpbook.sheet import Sheet
from frpbook.symbols import listed

# Topics that the member answers for itself: it finds the loads, judges the ends, places the FRP
# and doubts its values.
_OWN = (
    *("loads", "ends", "hangs", "count", "wide_stirrups"),
    *("frp_basis", "frp_fibre", "frp_plates", "frp_layers", "frp_perimeter"),
)
_IDLE_STEPS = ("failure_mode", "alpha_1", "beta_1", "gain", "k_s")  # no later step uses them
_ON_THE_FIRST_SHEET = ("phi", "phi_318_19", "gain", "loss", "two_sides", "cap")
FOR_THE_ENGINEER = ("inputs", "section")  # topics of warnings that the drawings leave out
_AS_WRAP = {
    "E_f": "E_wrap",
    "t_f": "t_wrap",
    "f_fu_star": "f_wrap_star",
    "epsilon_fu_star": "epsilon_wrap_star",
}
_STATED = (
    *("b", "b_w", "h_f", "h", "d", "A_s", "A_s_prime", "d_prime", "A_v", "s"),
    *("M_DL", "M_LL", "M_install", "M_u_given", "V_DL", "V_LL", "V_u"),
)
_OF_FRP = ("n_plies", "n_bars", "t_f", "w_f", "s_f", "A_bar", "d_f", "d_fv", "E_f", "f_fu_star")


class Speaking(Protocol):
    def messages(self, until: str, **inputs: Any) -> Iterable[tuple[str, str, str]]:
        """The text, tone and topic of each."""


def until(section: Worked) -> str:
    """The tag at which a section's working stops."""
    return "" if section.has_frp else "with-frp"


def _own_topics(section: Worked) -> list[str]:
    return [*_OWN] if section.in_shear else [*_OWN, "shape"]


def hidden(section: Worked) -> list[str]:
    """The topics and steps that a member's page leaves out of a section's working."""
    left_out = [*_own_topics(section), *_IDLE_STEPS, *_ON_THE_FIRST_SHEET]
    if not section.has_frp:  # these would show the FRP of the sheet's own example
        left_out += ["d_f", "C_E", "f_fu", "epsilon_fu"]
    if "M_u_given" in section.inputs:  # the sheet would take the limit from the elastic moments
        left_out += ["M_limit", "util_limit"]
    return left_out


def inputs_text(section: Worked, inputs: dict[str, Any]) -> str:
    """`inputs` have their units."""
    names = [*_STATED, *_OF_FRP] if section.has_frp else [*_STATED]
    if inputs.get("layout") == "continuous":
        names = [name for name in names if name not in ("w_f", "s_f")]
    stated = [f"{name} = {as_text(inputs[name])}" for name in names if inputs.get(name)]
    book = "shear_strengthening" if section.in_shear else "flexural_strengthening"
    return f"By the workbook {book}, with {listed(stated)}."


def pass_on_messages(
    sheet: Sheet, sections: Sequence[Worked], flexure: Speaking, shear: Speaking
) -> None:
    """Bring the section sheets' doubts and warnings up to the first sheet, once each."""
    said = set()
    for section in sections:
        book, stop = (shear, "") if section.in_shear else (flexure, "ends")
        for text, tone, topic in book.messages(until(section) or stop, **section.inputs):
            key = section.in_shear, topic or text
            if tone not in ("doubt", "warning") or topic in _own_topics(section) or key in said:
                continue
            said.add(key)
            if section.in_shear:
                text = re.sub(r"\w+", lambda word: _AS_WRAP.get(word[0], word[0]), text)
            sheet.say(f"{section.title}: {text}", tone, show=False, topic="section")
