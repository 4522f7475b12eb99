"""Writes seeded portfolio programmes with their optima from SciPy's linprog (HiGHS).

    python3 tools/portfolio_reference.py [CASES] > nsvt-studies/src/test/resources/portfolio/programmes.csv

Lists are separated by spaces, and the betas of one factor follow those of another. An infeasible
programme has no optimum, and has the least bound on |w| that makes it feasible, if there is one.
"""

import sys

import numpy as np
from scipy.optimize import linprog

TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


def optimum(returns, rows, delta, low, high):
    scale = np.abs(returns).max() or 1
    result = linprog(-returns / scale, rows, np.full(len(rows), delta), [np.ones(len(returns))], [1],
                     (low, high), options=TIGHT)
    assert result.status in (0, 2), result.message
    return -result.fun * scale if result.status == 0 else None


def least_bound(rows, delta):
    stocks = rows.shape[1]
    box = np.c_[np.r_[np.eye(stocks), -np.eye(stocks)], -np.ones(2 * stocks)]
    result = linprog(np.r_[np.zeros(stocks), 1], np.r_[np.c_[rows, np.zeros(len(rows))], box],
                     np.r_[np.full(len(rows), delta), np.zeros(2 * stocks)],
                     [np.r_[np.ones(stocks), 0]], [1], (None, None), options=TIGHT)
    assert result.status in (0, 2), result.message
    return result.fun if result.status == 0 else None


def text(values):
    return " ".join("%.6g" % value for value in np.ravel(values))


def rounded(values):
    return np.array(text(values).split(), float).reshape(np.shape(values))


def main():
    random = np.random.default_rng(1)
    print("min,max,delta,twoSided,returns,betas,optimum,leastBound")
    for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else 200):
        stocks = random.choice([2, 2, 3, 5, 12, 20, 40])
        factors = random.choice([1, 1, 2, 5])
        returns = rounded(random.normal(0, random.choice([1e-7, 1e-3, 0.2]), stocks))
        centre = random.choice([0, 0.05, 0.8], (factors, 1))
        betas = centre + random.normal(0, random.choice([1e-4, 0.01, 0.5]), (factors, stocks))
        if random.random() < 0.25:  # as the LASSO gives them
            betas *= random.random(betas.shape) < 0.4
        betas = rounded(betas)
        high = random.choice([10 / stocks, 1, 100])
        low = random.choice([-high, -high, 0])
        delta = random.choice([0, 1e-4, 1e-4, 0.1])
        two_sided = random.random() < 0.5
        rows = np.r_[betas, -betas] if two_sided else betas
        best = optimum(returns, rows, delta, low, high)
        bound = least_bound(rows, delta) if best is None else None
        cells = [low, high, delta, str(two_sided).lower(), text(returns), text(betas), best, bound]
        print(",".join("" if cell is None else str(cell) for cell in cells))


if __name__ == "__main__":
    main()
