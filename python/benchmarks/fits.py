"""Times first and later fits, beside KMeans in this interpreter and beside the command.

Usage: python fits.py FILE K, for a CSV of numbers with the ids in its first column.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable

import pandas as pd
from sklearn.cluster import KMeans

import tvs

FITS = 10


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(file: str, k: str) -> None:
    warnings.simplefilter("ignore", tvs.TvsWarning)
    x = pd.read_csv(file, index_col=0)
    with tempfile.TemporaryDirectory() as out:
        line = [os.environ.get("TVS_COMMAND", "tvs"), "cluster", file, "-k", k, "--out", out]
        runs = [
            seconds(lambda: subprocess.run(line, check=True, capture_output=True)) for _ in range(3)
        ]
    kmeans = [seconds(lambda: KMeans(int(k), n_init=10, random_state=0).fit(x)) for _ in range(3)]
    fits = [seconds(lambda: tvs.SparseClustering(int(k)).fit(x)) for _ in range(FITS)]
    command, later = statistics.median(runs), statistics.median(fits[1:])
    print(f"{x.shape[0]} x {x.shape[1]}: the command {command:.2f} s")
    print(f"KMeans(n_init=10) {statistics.median(kmeans):.2f} s")
    print(f"first fit {fits[0]:.2f} s; second {fits[1]:.2f} s")
    print(f"median of the later fits {later:.2f} s, {later / command:.2f} of the command")


if __name__ == "__main__":
    main(*sys.argv[1:])
