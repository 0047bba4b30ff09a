"""Scores guides beside peers that are given the same labels, on the samples that are not guides.

Usage: python guides.py FOLDER MOST_SAMPLES. The folder is laid out as for `tvs compare`.
"""

import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import adjusted_rand_score
from sklearn.preprocessing import scale
from sklearn.semi_supervised import LabelSpreading

import tvs

EACH = (3, 5, 20)


def components(x: Any, values: str) -> Any:
    """Returns up to 50 components, after the preprocessing that an analyst would choose."""
    if values == "counts":
        totals = np.maximum(x.sum(1, keepdims=True), 1e-12)
        x = np.log1p(x / totals * np.median(totals))
    elif values == "intensity":
        x = np.log1p(np.maximum(x, 0) / np.quantile(x[x > 0], 0.1))
    elif values == "mixed-units":
        x = scale(x)
    elif values == "words":
        x = TfidfTransformer().fit_transform(x).toarray()
    return PCA(min(50, *x.shape), random_state=0).fit_transform(x)


def guides(truth: Any, each: int) -> Any:
    """Keeps the class of `each` samples of every class, or of half of a small one."""
    order = np.random.default_rng(0).permutation(len(truth))
    known = np.full(len(truth), -1)
    for c in range(truth.max() + 1):
        members = order[truth[order] == c]
        known[members[: min(each, max(1, len(members) // 2))]] = c
    return known


def peers(points: Any, known: Any) -> dict[str, Any]:
    told = known >= 0
    centres = np.array([points[known == c].mean(0) for c in range(known.max() + 1)])
    regression = LogisticRegression(max_iter=1000).fit(points[told], known[told])
    return {
        "seeded k-means": KMeans(len(centres), init=centres, n_init=1).fit_predict(points),
        "label spreading": LabelSpreading("knn", n_neighbors=10, alpha=0.8)
        .fit(points, known)
        .transduction_,
        "logistic regression": regression.predict(points),
    }


def main(folder: str, most: str) -> None:
    warnings.simplefilter("ignore")
    index = pd.read_csv(Path(folder, "index.csv"))
    scores = []
    for entry in index[index["n"] <= int(most)].to_dict("records"):
        x = pd.read_csv(Path(folder, entry["name"], "x.csv.gz"), index_col=0).to_numpy(float)
        truth = pd.factorize(pd.read_csv(Path(folder, entry["name"], "labels.csv"))["label"])[0]
        points = components(x, entry["values"])
        model = tvs.SparseClustering(
            int(truth.max()) + 1, preprocess="tfidf" if entry["values"] == "words" else "auto"
        )
        unguided = model.fit_predict(x)
        for each in EACH:
            known = guides(truth, each)
            found = {"tvs": model.fit_predict(x, guides=known), "no guides": unguided}
            for name, labels in (found | peers(points, known)).items():
                ari = adjusted_rand_score(truth[known < 0], labels[known < 0])
                scores.append({"set": entry["name"], "each": each, "method": name, "ari": ari})
    table = pd.DataFrame(scores).pivot(index=["each", "set"], columns="method", values="ari")
    print(table.round(2).to_csv())
    print(table.groupby("each").mean().round(3))


if __name__ == "__main__":
    main(*sys.argv[1:])
