#!/usr/bin/env python3
"""Prints seeded random values of 2F1 from mpmath, as CSV.

    tools/hyp2f1_reference.py > nsvt-special-functions/src/test/resources/reference/hyp2f1-random.csv

Another --seed and a larger --scale give arguments that the tests have never seen. With
--derivative the values are those of the derivative in z. The other tables come from

    --seed 2 --scale 0.15 --derivative     hyp2f1-derivative.csv, beside the first
    --seed 3 --scale 0.08 --sweeps         hyp2f1-reference.csv, built into `nsvt hyp2f1 --compare`
"""

import argparse
import math
import random

import mpmath


def log_uniform(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def unit_argument(rng, least_complement):
    return rng.random() if rng.random() < 0.4 else 1 - log_uniform(rng, least_complement, 1)


def argument(rng):
    return rng.uniform(-5, 1) if rng.random() < 0.6 else unit_argument(rng, 1e-6)


def far_argument(rng):
    return -log_uniform(rng, 1e-3, 1e12) if rng.random() < 0.5 else unit_argument(rng, 1e-15)


FAMILIES = {
    "pair": lambda a, c: (a, a, c),
    "zeta": lambda a, c: (a, a + 1, c),
    "tau": lambda a, c: (a + 1, a + 1, c + 1),
    "variance": lambda a, c: (a, c - 1, c),
}


def model(rng, family, max_nu, least_complement):
    nu = log_uniform(rng, 2 if family == "variance" else 0.5, max_nu)
    if rng.random() < 0.2:
        nu = math.ceil(nu)
    return (*FAMILIES[family](nu / 2 + 0.5, nu / 2), unit_argument(rng, least_complement))


def uniform(rng, low, high):
    return [rng.uniform(low, high) for _ in range(3)]


def nudge(rng, x):
    """Returns x, a neighbour within a few ulps, or one up to 1e-3 away."""
    if rng.random() < 0.6:
        return x + rng.randint(-3, 3) * math.ulp(x or 1)
    return x + rng.choice([-1, 1]) * log_uniform(rng, 1e-14, 1e-3)


def degenerate(rng):
    a, b, c = uniform(rng, -10, 20)
    if rng.random() < 0.5:
        a, b = round(4 * a) / 4, round(4 * b) / 4
    m = rng.randint(-8, 8)
    b, c = rng.choice([(b, a + b + m), (a + m, c), (a + m, 2 * a), (b, a + m), (m, c), (b, m)])
    return a, nudge(rng, b), nudge(rng, c), rng.choice([argument, far_argument])(rng)


def polynomial(rng):
    _, b, c = uniform(rng, -30, 30)
    degree = rng.randint(0, 60)
    if rng.random() < 0.2:
        c = -degree - rng.randint(1, 9)
    return -degree, b, c, rng.uniform(-5, 5)


def at_one(rng):
    a, b, _ = uniform(rng, -30, 30)
    return a, b, a + b + log_uniform(rng, 1e-9, 1e4), 1


def large(rng):
    signs = rng.choices([1, -1], [3, 1], k=3)
    return (*(sign * log_uniform(rng, 1, 1000) for sign in signs), argument(rng))


GROUPS = {
    **{name: (400, lambda rng, name=name: model(rng, name, 400, 1e-6)) for name in FAMILIES},
    "extreme": (300, lambda rng: model(rng, rng.choice(list(FAMILIES)), 1e6, 1e-12)),
    "general": (1000, lambda rng: (*uniform(rng, 0, 30), argument(rng))),
    "negative": (500, lambda rng: (*uniform(rng, -30, 30), argument(rng))),
    "degenerate": (600, degenerate),
    "polynomial": (200, polynomial),
    "far": (300, lambda rng: (*uniform(rng, -10, 30), far_argument(rng))),
    "one": (100, at_one),
    "large": (200, large),
}


# Rows with the same a, b and c follow each other, so that a comparison binds them as one batch.
SWEEPS = [
    ((3.15, 3.15, 2.65), lambda rng: 1 - log_uniform(rng, 0.02, 0.5)),
    ((1.3, 2.1, 3.7), lambda rng: rng.uniform(-3, 0.99)),
    ((-1.5, -1.5, 4.0), lambda rng: rng.uniform(0, 0.95)),
]
SWEEP_ROWS = 200


def ends_series(x):
    return x <= 0 and x == int(x)


def series(a, b, c, z):
    """Sums until the terms are negligible and no pole of c lies ahead."""
    term = total = mpmath.mpf(1)
    n = 0
    while term and (n < -c or abs(term) > mpmath.eps * abs(total)):
        term *= (a + n) * (b + n) * z / ((c + n) * (n + 1))
        total += term
        n += 1
    return total


def hyp2f1(a, b, c, z):
    # mpmath's transformations stall on the model families at large nu; Euler's series is short.
    if c > 200 and 0 <= z < 1 and abs(c - a) < 2 and abs(c - b) < 2:
        return (1 - z) ** (c - a - b) * series(c - a, c - b, c, z)
    return mpmath.hyp2f1(a, b, c, z, maxterms=10**6, maxprec=10**5)


def derivative(a, b, c, z):
    return a * b / c * hyp2f1(a + 1, b + 1, c + 1, z) if a * b else a * b


def confirmed(function, *arguments):
    """Raises the precision until two results agree: mpmath can stop early if c is negative."""
    digits = 40 + int(max(0, -arguments[2], min(200, max(map(abs, arguments[:3])))))
    previous = mpmath.nan
    while True:
        with mpmath.workdps(digits):
            value = function(*map(mpmath.mpf, arguments))
            if abs(value - previous) <= 1e-25 * abs(value):
                return mpmath.log(abs(value)), int(mpmath.sign(value))
        previous = value
        digits *= 2


def arguments(options):
    for group in options.groups:
        rows, draw = GROUPS[group]
        rng = random.Random(f"{options.seed} {group}")
        for _ in range(round(rows * options.scale)):
            a, b, c, z = map(float, draw(rng))
            while ends_series(c) and group != "polynomial":
                a, b, c, z = map(float, draw(rng))
            yield group, a, b, c, z
    rng = random.Random(f"{options.seed} sweep")
    for parameters, draw in SWEEPS if options.sweeps else []:
        for _ in range(SWEEP_ROWS):
            yield "sweep", *parameters, draw(rng)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the number of rows")
    parser.add_argument("--groups", nargs="+", choices=list(GROUPS), default=list(GROUPS))
    parser.add_argument("--derivative", action="store_true")
    parser.add_argument("--sweeps", action="store_true", help="adds runs with fixed a, b and c")
    options = parser.parse_args()
    print("group,a,b,c,z,logAbs,sign")
    for group, a, b, c, z in arguments(options):
        if options.derivative and z == 1:
            c += 1  # The derivative converges there only if c > a + b + 1.
        log_abs, sign = confirmed(derivative if options.derivative else hyp2f1, a, b, c, z)
        text = mpmath.nstr(log_abs, 20) if sign else "-Infinity"
        print(group, a, b, c, z, text, sign, sep=",", flush=True)


if __name__ == "__main__":
    main()
