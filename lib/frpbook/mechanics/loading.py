"""A plated section followed from no load to its greatest moment, with perfect bond."""

from typing import Any

from frpbook.mechanics.curvature import Bending
from frpbook.mechanics.hyperbola import Hyperbola
from frpbook.mechanics.section import Section, State


def moment(state: State) -> Any:
    """The moment that a section in equilibrium carries."""
    first, *others = state.moment.values()
    return sum(others, first)


class LoadingCurve(Bending):
    """Bending that stops at the peak moment, if no limiting strain comes first.

    Layers "steel" and "frp" must be there. `ending` is "concrete", "steel", "frp" or "peak".
    """

    def __init__(
        self,
        section: Section,
        concrete: Hyperbola,
        epsilon_cu: float,
        epsilon_su: float,
        epsilon_fu: float,
    ) -> None:
        self._softening = (concrete.peak_strain, epsilon_cu)
        super().__init__(section, concrete, epsilon_cu, frp=epsilon_fu, steel=epsilon_su)
        self.ending = self.governs

    def _stop_early(self) -> None:
        # The moment can fall only once the concrete has passed its own peak.
        (start, stop), crushed = self._softening, moment(self.end)
        if stop > start and moment(self._at_top(0.9999 * stop)) > crushed:
            from scipy.optimize import minimize_scalar

            found = minimize_scalar(
                lambda strain: -moment(self._at_top(float(strain))) / crushed,
                bounds=self._softening,
                method="bounded",
                options={"xatol": 1e-9},
            )
            self.end, self.governs = self._at_top(float(found.x)), "peak"

    def at(self, strain: float) -> State:
        """The state at a strain in the plate above zero; `end` for any strain beyond it."""
        if strain >= (1 - 1e-9) * self.end.strain["frp"]:
            return self.end
        return self._at_layer("frp", strain)

    def moment_at(self, strain: float) -> Any:
        """The moment at a strain in the plate; the last moment for any strain beyond the end."""
        tiny = 1e-6 * self.end.strain["frp"]
        if strain < tiny:  # too little for the solver, and the section is linear here
            return moment(self.at(tiny)) * (strain / tiny)
        return moment(self.at(strain))
