#!/usr/bin/env python3
"""Prints seeded random values of the Bessel, Kummer or Laguerre function from mpmath, as CSV.

    tools/special_reference.py bessel > nsvt-special-functions/src/test/resources/reference/bessel.csv
"""

import argparse
import math
import random

import mpmath

from hyp2f1_reference import log_uniform


def log_scaled_bessel(order, x):
    if order < 200 or x < 1000:
        return mpmath.log(mpmath.besseli(order, x, maxterms=10**5)) - x
    # The series is too long here, so take Poisson's integral, in u = 1 - t, around its peak.
    m = order - 0.5
    peak = 2 * m / (m + x + mpmath.hypot(m, x))
    width = 1 / mpmath.sqrt(m / peak**2 + m / (2 - peak) ** 2)

    def log_integrand(u):
        return m * mpmath.log(u * (2 - u)) - x * u

    top = log_integrand(peak)
    knots = sorted({min(2, max(0, peak + k * width)) for k in (-30, -8, -3, 0, 3, 8, 30)})
    area = mpmath.quad(lambda u: mpmath.exp(log_integrand(u) - top), knots)
    scale = order * mpmath.log(x / 2) - mpmath.loggamma(order + 0.5) - mpmath.log(mpmath.pi) / 2
    return scale + top + mpmath.log(area)


def bessel(rng):
    """Yields the regime, the arguments and the value."""
    for _ in range(150):
        # Both sides of each radius at which the method or its number of terms changes.
        radius = rng.choice([25, 25, *(2**k for k in range(5, 15))]) * rng.uniform(0.999, 1.001)
        order = rng.choice([rng.uniform(-1, 1), min(radius, 199) * rng.random()])
        for regime, *arguments in [
            ("seam", order, math.sqrt(radius**2 - order**2)),
            ("small", log_uniform(rng, 1e-6, 26) - 1, rng.uniform(0, 25)),
            ("tiny", log_uniform(rng, 1e-6, 1e6) - 1, log_uniform(rng, 1e-300, 1)),
            ("typical", log_uniform(rng, 0.2, 200) - 1, log_uniform(rng, 0.01, 1e5)),
            ("huge", log_uniform(rng, 0.01, 1e6) - 1, log_uniform(rng, 1, 1e15)),
        ]:
            yield regime, arguments, log_scaled_bessel(*map(mpmath.mpf, arguments))


def kummer_value(b, x):
    if b < 1000:
        return mpmath.hyp1f1(1, b, x)
    # Euler's integral, scaled so that its integrand falls like exp(-s).
    rate = b - x
    return (b - 1) / rate * mpmath.quad(
        lambda s: mpmath.exp(x * s / rate) * (1 - s / rate) ** (b - 2), [0, 5, 20, 100]
    )


def kummer(rng):
    for _ in range(150):
        b = 1 + log_uniform(rng, 1e-15, 98)
        for regime, *arguments in [
            ("seam", b, b - rng.uniform(99, 101)),
            ("small", 1 + log_uniform(rng, 1e-3, 100), -log_uniform(rng, 1e-3, 100)),
            ("wide", 1 + log_uniform(rng, 1e-6, 1e6), -log_uniform(rng, 1e-6, 1e12)),
        ]:
            yield regime, arguments, kummer_value(*map(mpmath.mpf, arguments))


def laguerre(rng):
    for _ in range(150):
        degree, alpha = rng.randint(0, 60), log_uniform(rng, 1e-3, 200) - 1
        for regime, x in [
            ("negative", -log_uniform(rng, 1e-9, 1e4)),
            ("positive", log_uniform(rng, 1e-3, 500)),
        ]:
            yield regime, (degree, alpha, x), mpmath.laguerre(degree, alpha, x)


TABLES = {
    "bessel": ("order,x,logScaledI", bessel),
    "kummer": ("b,x,value", kummer),
    "laguerre": ("degree,alpha,x,value", laguerre),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("table", choices=list(TABLES))
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    mpmath.mp.dps = 40
    columns, rows = TABLES[options.table]
    print("group," + columns)
    for regime, arguments, value in rows(random.Random(options.seed)):
        print(regime, *arguments, mpmath.nstr(value, 20), sep=",")


if __name__ == "__main__":
    main()
