import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("TVS_COMMAND", str(ROOT / "tvs"))


@pytest.fixture
def truth():
    return np.arange(90) % 3


@pytest.fixture
def frame(truth):
    """Three clusters, each 5 standard deviations high in four of the first twelve features."""
    values = np.random.default_rng(1).standard_normal((len(truth), 120))
    values[:, :12] += 5 * (np.arange(12) % 3 == truth[:, None])
    return pd.DataFrame(
        values, index=[f"s{i}" for i in range(len(truth))], columns=[f"g{j}" for j in range(120)]
    )


@pytest.fixture
def counts(truth):
    rates = np.full((len(truth), 150), 0.4)
    rates[:, :30] += 9 * (np.arange(30) % 3 == truth[:, None])
    return np.random.default_rng(2).poisson(rates).astype(np.float32)


@pytest.fixture
def command(tmp_path):
    """Clusters a frame as a CSV file, and returns the labels from 0 and the selected features."""

    def run(table, *flags):
        table.to_csv(tmp_path / "x.csv", index_label="id")
        line = [os.environ["TVS_COMMAND"], "cluster", "x.csv", "--out", "out", *flags]
        subprocess.run(line, cwd=tmp_path, check=True, capture_output=True)
        features = pd.read_csv(tmp_path / "out/features.csv")
        labels = pd.read_csv(tmp_path / "out/labels.csv")["cluster"] - 1
        return list(labels), set(features["feature"][features["selected"]])

    return run
