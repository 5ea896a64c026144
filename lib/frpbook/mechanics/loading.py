"""A plated section followed from no load to its greatest moment, with perfect bond."""

from typing import Any

from frpbook.errors import WorkbookError
from frpbook.mechanics.hyperbola import Hyperbola
from frpbook.mechanics.section import Pivot, Section, State


def moment(state: State) -> Any:
    """The moment that a section in equilibrium carries."""
    first, *others = state.moment.values()
    return sum(others, first)


class LoadingCurve:
    """The states of `section` as its moment rises. Layers "steel" and "frp" must be there.

    The curve stops at `end`: the first of the three limiting strains, or the peak moment if
    that comes earlier. `ending` is "concrete", "steel", "frp" or "peak".
    """

    def __init__(
        self,
        section: Section,
        concrete: Hyperbola,
        epsilon_cu: float,
        epsilon_su: float,
        epsilon_fu: float,
    ) -> None:
        self._section, self._concrete = section, concrete
        self.end, self.ending = self._at_top(epsilon_cu), "concrete"
        # The moment can fall only once the concrete has passed its own peak.
        softens = epsilon_cu > concrete.peak_strain
        if softens and moment(self._at_top(0.9999 * epsilon_cu)) > moment(self.end):
            self.end, self.ending = self._peak(epsilon_cu), "peak"
        for layer, limit in (("frp", epsilon_fu), ("steel", epsilon_su)):
            if self.end.strain[layer] > limit:
                self.end, self.ending = self._at_layer(layer, limit), layer

    def _solve(self, pivot: Pivot, deepest: float) -> State:
        state = self._section.equilibrium(self._concrete, pivot, between=(0.0, deepest))
        if state is None:
            raise WorkbookError("The section solver found no equilibrium. Check the reinforcement.")
        return state

    def _at_top(self, strain: float) -> State:
        return self._solve(Pivot(0.0, -strain), self._section.layers["frp"].depth)

    def _at_layer(self, layer: str, strain: float) -> State:
        """The top strain is kept within that at the end, where the law holds and the root is."""
        depth, top = self._section.layers[layer].depth, (1 + 1e-9) * self.end.epsilon_c
        return self._solve(Pivot(depth, strain), depth * top / (top + strain))

    def _peak(self, epsilon_cu: float) -> State:
        from scipy.optimize import minimize_scalar

        crushed = moment(self.end)
        found = minimize_scalar(
            lambda strain: -moment(self._at_top(float(strain))) / crushed,
            bounds=(self._concrete.peak_strain, epsilon_cu),
            method="bounded",
            options={"xatol": 1e-9},
        )
        return self._at_top(float(found.x))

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
