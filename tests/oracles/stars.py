"""The distance posterior by SciPy's quadrature."""

import random
from itertools import pairwise

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support.calls import data

FRACTIONS = {"p05_pc": 0.05, "p16_pc": 0.16, "median_pc": 0.5, "p84_pc": 0.84, "p95_pc": 0.95}


def scipy_posterior(parallax_mas, error_mas, length_pc):
    w, s = parallax_mas / 1000, error_mas / 1000

    def log_density(r):
        return 2 * np.log(r) - r / length_pc - (1 / r) * (1 / r - 2 * w) / (2 * s * s)

    # Equation 19 of Bailer-Jones (2015).
    roots = np.roots([1 / length_pc, -2, w / s**2, -1 / s**2])
    turns = [root.real for root in roots if root.real > 0 and abs(root.imag) < 1e-9 * abs(root)]
    mode = max(turns, key=log_density)

    def density(r):
        gaussian = (1 / r - 1 / mode) * (1 / r + 1 / mode - 2 * w) / (2 * s * s)
        return (r / mode) ** 2 * np.exp((mode - r) / length_pc - gaussian)

    spreads = np.concatenate([[0], np.geomspace(1e-6, 8, 16)])
    edges = {turn * np.exp(side * spread) for turn in turns for spread in spreads for side in (-1, 1)}
    edges = sorted(edges | set(length_pc * np.geomspace(1e-3, 100, 12)))

    def mass(low, high):
        return quad(density, low, high, epsabs=1e-14 * mode, epsrel=1e-9, limit=200, full_output=True)[0]

    below = np.cumsum([0, *(mass(low, high) for low, high in pairwise(edges))])

    def quantile(fraction):
        at = np.searchsorted(below, fraction * below[-1]) - 1
        return brentq(lambda r: below[at] + mass(edges[at], r) - fraction * below[-1], *edges[at : at + 2], rtol=1e-12)

    return {"mode_pc": mode} | {name: quantile(fraction) for name, fraction in FRACTIONS.items()}


def posterior_error(parallax_mas, error_mas, length_pc):
    sent = {"parallax_mas": parallax_mas, "parallax_error_mas": error_mas, "length_scale_pc": length_pc}
    ours = data("/starmagnitude-api/v1/parallax", **sent)["posterior"]
    return max(abs(ours[name] / value - 1) for name, value in scipy_posterior(*sent.values()).items())


def worst_errors(count):
    rng, errors = random.Random(7), []
    for case in range(count):
        size_mas = 10 ** rng.uniform(-1.5, 3)
        # Every third case is where a second peak can rival the first.
        relative = rng.uniform(0.12, 0.4) if case % 3 == 0 else 10 ** rng.uniform(-5, 2)
        sign = rng.choice([-1, 1]) if relative > 0.1 and case % 3 else 1
        errors.append(posterior_error(sign * size_mas, relative * size_mas, 10 ** rng.uniform(2, 3.7)))
    return {"posterior, relative": max(errors)}
