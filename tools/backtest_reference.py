#!/usr/bin/env python3
"""Write the test data for the backtest's baselines and statistics, computed with SciPy.

Usage: backtest_reference.py nsvt-studies/src/test/resources/backtest
"""
import sys
from pathlib import Path

import numpy as np
from scipy import optimize, signal, stats

TRAIN, SIZE, LEVEL = 600, 800, 0.05


def simulate():
    """GJR-t with an intercept, one lag and one regressor."""
    random = np.random.RandomState(20)
    x, y, variance = random.normal(size=SIZE).round(4), np.zeros(SIZE), 1.0
    for t in range(SIZE):
        e = np.sqrt(variance * 4 / 6) * random.standard_t(6)
        y[t] = 0.1 - 0.2 * y[t - 1] + 0.5 * x[t] + e
        variance = 0.06 + (0.05 + 0.15 * (e < 0)) * e * e + 0.82 * variance
    return y.round(4), x


def forecasts(theta, y, design, first):
    omega, alpha, beta, df = theta[3:7]
    gamma = theta[7] if len(theta) > 7 else 0
    mean = design @ theta[:3]
    e = y - mean
    shocks = np.r_[first, (omega + (alpha + gamma * (e < 0)) * e * e)[:-1]]
    variance = signal.lfilter([1], [1, -beta], shocks)
    return df, mean, np.sqrt(variance * (df - 2) / df)


def backtest(y, x, start):
    design, y, n = np.c_[np.ones(SIZE - 1), y[:-1], x[1:]], y[1:], TRAIN - 1
    first = np.linalg.lstsq(design[:n], y[:n], rcond=None)[1][0] / n

    def loss(theta):
        return -stats.t.logpdf(y[:n], *forecasts(theta, y[:n], design[:n], first)).sum()

    options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 20000, "maxiter": 20000}
    theta = optimize.minimize(loss, start, method="Nelder-Mead", options=options).x
    df, mean, scale = forecasts(theta, y, design, first)
    law, y = stats.t(df, mean[n:], scale[n:]), y[n:]
    hits = y < law.ppf(LEVEL)
    tail = stats.t.expect(args=(df,), ub=stats.t.ppf(LEVEL, df), conditional=True)
    pairs = np.histogram2d(1 * hits[:-1], 1 * hits[1:], bins=2)[0]
    markov = stats.chi2_contingency(pairs, correction=False, lambda_="log-likelihood")
    depth = np.clip(1 - law.cdf(y) / LEVEL, 0, None)
    depth_sd = np.sqrt(stats.uniform.expect(lambda u: (1 - u / LEVEL) ** 2, ub=LEVEL) - LEVEL**2 / 4)
    return law.logpdf(y), {
        "ar1": theta[1],
        "x": theta[2],
        "alpha": theta[4],
        "beta": theta[5],
        "df": df,
        "meanLogScore": law.logpdf(y).mean(),
        "lastValueAtRisk": law.ppf(LEVEL)[-1],
        "hits": hits.sum(),
        "predictedShortfall": (mean[n:] + scale[n:] * tail)[hits].mean(),
        "realisedShortfall": y[hits].mean(),
        "independence": markov[0],
        "independenceP": markov[1],
        "shortfallTest": (depth.mean() - LEVEL / 2) * np.sqrt(len(y)) / depth_sd,
    }


def diebold_mariano(d):
    lags = int(4 * (len(d) / 100) ** (2 / 9))
    apart = abs(np.subtract.outer(np.arange(len(d)), np.arange(len(d))))
    centred = d - d.mean()
    return d.sum() / np.sqrt(centred @ np.clip(1 - apart / (lags + 1), 0, None) @ centred)


def main(folder):
    y, x = simulate()
    np.savetxt(folder / "series.csv", np.c_[y, x], "%.4f", ",", header="y,x", comments="")
    start = [0.1, -0.2, 0.5, 0.06, 0.1, 0.8, 6]
    garch_scores, garch = backtest(y, x, start)
    gjr_scores, gjr = backtest(y, x, start + [0.1])
    lines = [f"{name}.{key}={value:.10g}"
             for name, values in (("GARCH-t", garch), ("GJR-t", gjr)) for key, value in values.items()]
    lines.append(f"dieboldMariano={diebold_mariano(gjr_scores - garch_scores):.10g}")
    (folder / "scipy.properties").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
