"""The statistics that judge predictions p against tests y, each defined once.

`Pairs` does the summing. The formulas take its sums, so that a sheet can print them with their
numbers; `statistics` and `scores.score` use the same ones. NaN means undefined.
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from frpbook.errors import InputError
from frpbook.formula import formula
from frpbook.maths import sqrt

LEAST_TESTS = 3
_SOURCE = "López González 2012"
# Rounding in the last bits must not decide a count, or make an undefined statistic a huge one.
_NOISE = 1e-12


def _same(a: float, b: float, within: float = _NOISE) -> bool:
    return math.isclose(a, b, rel_tol=within)


def _steady(values: np.ndarray, size: float) -> np.ndarray:
    """`values`, made all alike if they differ only by the rounding of numbers of this size."""
    return np.full_like(values, values[0]) if np.ptp(values) <= _NOISE * size else values


def deviations(values: np.ndarray) -> np.ndarray:
    """From the mean. Those of a constant series are exactly 0."""
    return values - values.mean() if np.ptp(values) else np.zeros_like(values)


def _products(a: np.ndarray, b: np.ndarray) -> float:
    """The sum of the products of two series' deviations."""
    terms = deviations(a) * deviations(b)
    total = float(terms.sum())
    return 0.0 if abs(total) < _NOISE * abs(terms).sum() else total


class Pairs:
    """Tests and one model's predictions, with their sums. `S_ab` sums products of deviations.

    A prediction of NaN leaves its test out.
    """

    def __init__(self, observed: ArrayLike, predicted: ArrayLike) -> None:
        y, p = np.asarray(observed, float), np.asarray(predicted, float)
        if y.shape != p.shape:
            raise InputError(
                f"predicted has {p.size} values and observed has {y.size}. Give one for each test."
            )
        self.y, self.p = y[~np.isnan(p)], p[~np.isnan(p)]
        self.n = int(self.y.size)

    @cached_property
    def e(self) -> np.ndarray:
        """The residuals: test less prediction."""
        return _steady(self.y - self.p, self.y.min())

    @cached_property
    def eta(self) -> np.ndarray:
        """The ratios: test over prediction."""
        ratios = self.y / self.p
        return _steady(ratios, ratios.min())

    @cached_property
    def ln_eta(self) -> np.ndarray:
        return np.log(self.eta)

    @property
    def sum_y(self) -> float:
        return float(self.y.sum())

    @property
    def sum_p(self) -> float:
        total = float(self.p.sum())
        return self.sum_y if _same(total, self.sum_y) else total

    @property
    def sum_e(self) -> float:
        return self.sum_y - self.sum_p

    @property
    def sum_e2(self) -> float:
        return float(np.sum(self.e**2))

    @property
    def sum_eta(self) -> float:
        return float(self.eta.sum())

    @property
    def sum_ln(self) -> float:
        total = float(self.ln_eta.sum())
        return 0.0 if abs(total) < _NOISE * abs(self.ln_eta).sum() else total

    @property
    def S_yy(self) -> float:
        return _products(self.y, self.y)

    @property
    def S_pp(self) -> float:
        total = _products(self.p, self.p)
        return self.S_yy if _same(total, self.S_yy, 100 * _NOISE) else total

    @property
    def S_yp(self) -> float:
        return _products(self.y, self.p)

    @property
    def S_eta(self) -> float:
        return _products(self.eta, self.eta)

    @property
    def S_ln(self) -> float:
        return _products(self.ln_eta, self.ln_eta)

    @property
    def S_pln(self) -> float:
        return _products(self.p, self.ln_eta)

    @property
    def r_gap(self) -> float:
        """1 − r, to full precision however near r is to 1."""
        if not (self.S_yy and self.S_pp):
            return math.nan
        up, across = (x / np.linalg.norm(x) for x in map(deviations, (self.y, self.p)))
        gap = float(np.sum((up - across) ** 2)) / 2
        return gap if gap > _NOISE**2 else 0.0

    def above(self, limit: float) -> int:
        """How many ratios are more than `limit`."""
        return int(np.sum(self.eta > limit * (1 + _NOISE)))

    def below(self, limit: float) -> int:
        """How many ratios are less than `limit`."""
        return int(np.sum(self.eta < limit * (1 - _NOISE)))


@formula("x_bar")
def mean(total: float, n: int) -> float:
    """Mean."""
    return total / n


@formula("x_range")
def span(largest: float, least: float) -> float:
    """Range."""
    return largest - least


@formula("s")
def deviation(S: float, n: int) -> float:
    """Standard deviation, dividing by n."""
    return sqrt(S / n)


@formula("s")
def sample_deviation(S: float, n: int) -> float:
    """Standard deviation of a sample, dividing by n − 1."""
    return sqrt(S / (n - 1))


@formula("e_rss")
def root_sum_square(sum_e2: float) -> float:
    """Root of the sum of the squared residuals."""
    return sqrt(sum_e2)


@formula("eta_cov")
def variation(eta_std: float, eta_mean: float) -> float:
    """Coefficient of variation of the ratio, in %."""
    return 100 * eta_std / eta_mean


@formula("RPM", _SOURCE, "published")
def bias(y_bar: float, p_bar: float) -> float:
    """Residual from bias."""
    return y_bar - p_bar


@formula("RPVD", _SOURCE, "published")
def unequal_variance(s_y: float, s_p: float) -> float:
    """Residual from unequal variance."""
    return s_y - s_p


@formula("RPCI", _SOURCE, "published")
def imperfect_correlation(s_y: float, s_p: float, c: float, r_gap: float) -> float:
    """Residual from imperfect correlation."""
    if c and _same(s_y * s_p, c, 1e-6):  # so near one line that subtracting would lose figures
        return sqrt(2 * r_gap * s_y * s_p)
    return sqrt(2 * (s_y * s_p - c))


@formula("r")
def correlation(c: float, s_y: float, s_p: float) -> float:
    """Correlation coefficient."""
    if not (s_y and s_p):
        return math.nan
    if _same(abs(c), s_y * s_p, _NOISE / 100):  # so that rounding cannot take it past 1
        return math.copysign(1.0, c)
    return c / (s_y * s_p)


@formula("tan_theta")
def orthogonal_slope(s_y: float, s_p: float, c: float) -> float:
    """Slope of the orthogonal regression line."""
    G = s_y**2 - s_p**2
    if G < 0:  # the same root, in the form that loses no figures and holds at c = 0
        return 2 * c / (sqrt(G**2 + 4 * c**2) - G)
    if not c:
        return math.nan
    return (G + sqrt(G**2 + 4 * c**2)) / (2 * c)


@formula("y_cross")
def crossing(y_bar: float, p_bar: float, tan_theta: float) -> float:
    """Where that line crosses the line of equality."""
    if math.isnan(tan_theta) or _same(tan_theta, 1, 1e-8):  # parallel, for any purpose
        return math.nan
    if _same(y_bar, tan_theta * p_bar):  # the line runs through the origin
        return 0.0
    return (y_bar - tan_theta * p_bar) / (1 - tan_theta)


@formula("FA", _SOURCE, "published")
def fit_factor(n: int, n_low: int, n_high: int) -> float:
    """Fit factor, in %."""
    return 100 * (n - n_low - n_high) / n


@formula("FS", _SOURCE, "published")
def safety_factor(n: int, n_safe: int) -> float:
    """Safety factor, in %."""
    return 100 * n_safe / n


@formula("FSA", _SOURCE, "published")
def bounded_safety_factor(n: int, n_safe: int, n_high: int) -> float:
    """Bounded safety factor, in %."""
    return 100 * (n_safe - n_high) / n


@formula("FNE", _SOURCE, "published")
def scale_neutrality(S_pln: float, S_pp: float) -> float:
    """Scale neutrality factor."""
    if not S_pp:
        return math.nan
    return S_pln / S_pp


def statistics(
    observed: ArrayLike,
    predicted: ArrayLike,
    eta_low: float = 0.5,
    eta_high: float = 2.0,
    eta_safe: float = 0.9,
) -> dict[str, float]:
    """One model's statistics, named as the results of the workbook `model_assessment`.

    eta_cov, FA, FS and FSA are in %. A prediction of NaN leaves its test out.
    """
    x = Pairs(observed, predicted)
    n = x.n
    if n < LEAST_TESTS:
        raise InputError(f"observed has {n} tests with a prediction. Give {LEAST_TESTS} or more.")
    for name, values in (("observed", x.y), ("predicted", x.p)):
        if not np.all(np.isfinite(values) & (values > 0)):
            raise InputError(f"{name} holds a value that is not positive. Leave that test out.")
    if eta_high < max(eta_low, eta_safe):
        raise InputError(f"eta_high = {eta_high} is too low. Give at least eta_low and eta_safe.")
    y_bar, p_bar, c = mean(x.sum_y, n), mean(x.sum_p, n), mean(x.S_yp, n)
    s_y, s_p = deviation(x.S_yy, n), deviation(x.S_pp, n)
    eta_mean, eta_std = mean(x.sum_eta, n), sample_deviation(x.S_eta, n)
    tan_theta = orthogonal_slope(s_y, s_p, c)
    n_low, n_high, n_safe = x.below(eta_low), x.above(eta_high), x.above(eta_safe)
    found = {
        "e_min": x.e.min(),
        "e_max": x.e.max(),
        "e_range": span(x.e.max(), x.e.min()),
        "e_mean": mean(x.sum_e, n),
        "e_rss": root_sum_square(x.sum_e2),
        "eta_min": x.eta.min(),
        "eta_max": x.eta.max(),
        "eta_range": span(x.eta.max(), x.eta.min()),
        "eta_mean": eta_mean,
        "eta_std": eta_std,
        "eta_cov": variation(eta_std, eta_mean),
        "RPCM": mean(x.sum_e2, n),
        "RPM": bias(y_bar, p_bar),
        "RPVD": unequal_variance(s_y, s_p),
        "RPCI": imperfect_correlation(s_y, s_p, c, x.r_gap),
        "r": correlation(c, s_y, s_p),
        "tan_theta": tan_theta,
        "y_cross": crossing(y_bar, p_bar, tan_theta),
        "FA": fit_factor(n, n_low, n_high),
        "FS": safety_factor(n, n_safe),
        "FSA": bounded_safety_factor(n, n_safe, n_high),
        "FNE": scale_neutrality(x.S_pln, x.S_pp),
        "mu_ln": mean(x.sum_ln, n),
        "sigma_ln": deviation(x.S_ln, n),
    }
    return {"n": n} | {name: float(value) for name, value in found.items()}
