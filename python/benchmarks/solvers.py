"""Prints a table of each solver's time, objective and gap, beside KMeans and SCS.

Usage: python solvers.py, with tvs on the PATH or in TVS_COMMAND, and cvxpy and scs installed.
"""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import cvxpy
import numpy as np
from numpy.typing import NDArray
from sklearn.cluster import KMeans

Points = NDArray[np.float64]
Outcome = tuple[float, float | None]
"""The sum of squares within clusters, and the proven gap if there is one."""

CLUSTERS = 20
SOLVERS = {
    200: ("admm", "burer-monteiro"),
    10_000: ("burer-monteiro", "sketch-lift"),
    100_000: ("burer-monteiro", "sketch-lift"),
}
TOLERANCE = 1e-3


def draw(n: int) -> Points:
    """Overlapping clusters in ten features. The largest is ten times the smallest."""
    rng = np.random.default_rng(1)
    centres = 1.5 * rng.standard_normal((CLUSTERS, 10))
    shares = np.geomspace(1, 0.1, CLUSTERS)
    y = centres[rng.choice(CLUSTERS, n, p=shares / shares.sum())] + rng.standard_normal((n, 10))
    return np.asarray(y - y.mean(0))


def by_tvs(y: Points, *flags: str) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "y.npy")
        np.save(file, y)
        command = [os.environ.get("TVS_COMMAND", "tvs"), "solve", str(file), f"-k={CLUSTERS}"]
        printed = subprocess.check_output([*command, f"--tolerance={TOLERANCE}", *flags])
    result = json.loads(printed)
    return (y**2).sum() - result["partition_objective"], result["gap"]


def by_scs(y: Points) -> Outcome:
    """Rounds by k-means on Z·Y. Its gap rests on its objective, and so is not proven."""
    z = cvxpy.Variable((len(y), len(y)), PSD=True)
    constraints = [z >= 0, cvxpy.sum(z, axis=1) == 1, cvxpy.trace(z) == CLUSTERS]
    problem = cvxpy.Problem(cvxpy.Maximize(cvxpy.sum(cvxpy.multiply(y @ y.T, z))), constraints)
    problem.solve(solver=cvxpy.SCS, eps=TOLERANCE)
    labels = KMeans(CLUSTERS, n_init=10, random_state=0).fit_predict(z.value @ y)
    within = sum(((y[labels == c] - y[labels == c].mean(0)) ** 2).sum() for c in set(labels))
    return within, 1 - ((y**2).sum() - problem.value) / within


def outcomes(y: Points) -> Iterator[tuple[str, Outcome]]:
    yield "KMeans, 10 starts", (KMeans(CLUSTERS, n_init=10, random_state=0).fit(y).inertia_, None)
    solvers = SOLVERS[len(y)]
    if "admm" in solvers:
        yield "SCS", by_scs(y)
    for solver in solvers:
        yield f"`{solver}`", by_tvs(y, f"--solver={solver}")
    if "admm" not in solvers:
        yield "`auto`, with `--certify`", by_tvs(y, "--certify")


def main() -> None:
    by_tvs(draw(50))  # The launcher's first run makes its class archive.
    print("| Samples | Solver | Seconds | Sum of squares, over KMeans' | Gap |")
    print("| --- | --- | --- | --- | --- |")
    for n in SOLVERS:
        y, reference, start = draw(n), None, time.perf_counter()
        for name, (within, gap) in outcomes(y):
            reference, seconds = reference or within, time.perf_counter() - start
            shown = "" if gap is None else f"{gap:.3f}"
            print(f"| {n:,} | {name} | {seconds:.1f} | {within / reference:.3f} | {shown} |")
            start = time.perf_counter()


if __name__ == "__main__":
    main()
