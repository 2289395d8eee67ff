"""Magnitudes, brightness and distance."""

import math
from collections.abc import Sequence

# The published answers of the API that this one replaces need these. Both are within 1.2e-9 of the IAU's.
LY_PER_PC = 3.2615637769
AU_PER_PC = 206264.806

# IAU 2015 Resolutions B2 and B3.
ZERO_POINT_LUMINOSITY_W = 3.0128e28
SUN_LUMINOSITY_W = 3.828e26
SUN_TEMPERATURE_K = 5772.0


def distance_modulus(distance_pc: float) -> float:
    """m − M at a distance, without dust."""
    return 5 * math.log10(distance_pc) - 5


def modulus_distance_pc(modulus: float) -> float:
    """The distance at which m − M, without dust, is `modulus`."""
    return math.pow(10, modulus / 5 + 1)


def brightness_ratio(delta_mag: float) -> float:
    """F₁/F₂ for m₂ − m₁."""
    return math.pow(10, delta_mag / 2.5)


def magnitude_difference(ratio: float) -> float:
    """m₂ − m₁ for F₁/F₂."""
    return 2.5 * math.log10(ratio)


def combine(magnitudes: Sequence[float]) -> tuple[float, list[float]]:
    """The magnitude of several sources seen as one, and each one's share of the light (0 to 1)."""
    brightest = min(magnitudes)
    fluxes = [brightness_ratio(brightest - magnitude) for magnitude in magnitudes]
    total = math.fsum(fluxes)
    return brightest - magnitude_difference(total), [flux / total for flux in fluxes]


def luminosity_w(bolometric_magnitude: float) -> float:
    return ZERO_POINT_LUMINOSITY_W * brightness_ratio(-bolometric_magnitude)


def bolometric_magnitude(luminosity_w: float) -> float:
    return -magnitude_difference(luminosity_w / ZERO_POINT_LUMINOSITY_W)


def radius_solar(luminosity_solar: float, temperature_k: float) -> float:
    """A star's radius in solar radii, by the Stefan–Boltzmann law."""
    return math.sqrt(luminosity_solar) * (SUN_TEMPERATURE_K / temperature_k) ** 2
