"""A table's distances by SciPy's quadrature, row by row: one integral for the whole, and a root for each quantile."""

import csv
import json
import math
from base64 import b64decode
from typing import Any

from scipy.integrate import quad
from scipy.optimize import brentq

LENGTH_SCALE_PC = 1350
FRACTIONS = {"p16_pc": 0.16, "median_pc": 0.5, "p84_pc": 0.84}


def quantiles(parallax_mas: float, error_mas: float) -> dict[str, float]:
    """With tolerances no tighter than 0.1% needs, and only over the distances that the parallax allows."""

    def density(r: float) -> float:
        return r * r * math.exp(-r / LENGTH_SCALE_PC - ((parallax_mas - 1000 / r) / error_mas) ** 2 / 2)

    near_pc = 1000 / (max(parallax_mas, 0) + 7 * error_mas)
    far_pc = 1000 / max(parallax_mas - 7 * error_mas, 1000 / (30 * LENGTH_SCALE_PC))

    def below(r: float, less: float = 0) -> float:
        mass: float = quad(lambda t: density(math.exp(t)) * math.exp(t), math.log(near_pc), math.log(r), epsrel=1e-5)[0]
        return mass - less

    whole = below(far_pc)
    return {name: brentq(below, near_pc, far_pc, (part * whole,), rtol=1e-5) for name, part in FRACTIONS.items()}


def handler(event: dict[str, Any], context: object) -> dict[str, object]:
    stars = csv.DictReader(b64decode(event["body"]).decode().splitlines())
    rows = [quantiles(float(star["parallax"]), float(star["parallax_error"])) for star in stars]
    return {"statusCode": 200, "body": json.dumps({"data": {"rows": rows}})}
