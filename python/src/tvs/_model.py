"""A saved model, which labels new data by the names of their features."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from tvs._results import Report, Results
from tvs._session import borrow
from tvs._table import Table, unguarded
from tvs._terms import client_flags


@dataclass(frozen=True)
class Annotation:
    """The labels of a new data set.

    Attributes
    ----------
    samples : DataFrame
        Each sample's cluster from 0, confidence, flag, unfamiliar group, and any name from guides.
    probabilities : DataFrame
        Each sample's chance of being in each cluster.
    groups : DataFrame
        Each unfamiliar group's size, nearest cluster, and the features that set it apart.
    summary : dict
        summary.json as it stands.
    report : Report
    """

    samples: pd.DataFrame
    probabilities: pd.DataFrame = field(repr=False)
    groups: pd.DataFrame
    summary: dict[str, Any] = field(repr=False)
    report: Report = field(repr=False)


@dataclass(frozen=True)
class Model:
    """The text of a model.json. `load` makes one."""

    json: str = field(repr=False)

    @property
    def features(self) -> list[str]:
        """The names of the features that the model reads."""
        return [unguarded(name) for name in json.loads(self.json)["features"]]

    @property
    def cluster_names(self) -> list[str | None]:
        """Each cluster's name, from the guides or from `renamed`, or None."""
        return [unguarded(name) or None for name in clusters(self)["names"]]

    def renamed(self, names: Mapping[int, str]) -> "Model":
        """Returns the model with names for some clusters, given by their numbers from 0.

        Clusters with one name are merged, and all are numbered again in their order. No sample
        moves, and nothing is fitted.
        """
        flags = rename_flags(names)
        if not flags:
            return self
        with borrow() as (session, folder):
            saved, out = folder / "model.json", folder / "out"
            self.save(saved)
            session.run("rename", str(saved), f"--out={out}", *flags, *client_flags(), data=saved)
            return Model((out / "model.json").read_text(encoding="utf-8"))

    def save(self, path: str | PathLike[str]) -> None:
        Path(path).write_text(self.json, encoding="utf-8")

    def predict(
        self, X: Any, *, batches: Any = None, covariates: Any = None, missing: str = "auto"
    ) -> Annotation:
        """Labels a DataFrame or an AnnData as `tvs predict` does, matching features by name.

        The data may have other features, and lack some unless `missing` is "error".
        """
        table = Table(X)
        if not isinstance(table.header, pd.DataFrame):
            raise ValueError("features are matched by name, so give a DataFrame or an AnnData")
        table.add("batches", batches, "--batch-column")
        table.add("covariates", covariates, "--covariate")
        return annotate(self, table, [str(name) for name in table.header.columns], missing)


def clusters(model: Model) -> dict[str, Any]:
    """Returns the clusters' `names`, and in `of_fitted` the cluster that holds each fitted one."""
    members = json.loads(model.json)
    if members["version"] >= 5:
        return dict(members["clusters"])
    count = len(members["centres"]["shares"])
    return {"names": members.get("names", [""] * count), "of_fitted": list(range(count))}


def rename_flags(names: Mapping[int, str]) -> list[str]:
    if not isinstance(names, Mapping):
        raise TypeError("rename takes a dict from clusters to names, such as {0: 'Far', 3: 'Far'}")
    escaped = {number: re.sub(r"[\\,]", r"\\\g<0>", str(name)) for number, name in names.items()}
    return [f"--rename={number}={name}" for number, name in escaped.items()]


def annotate(model: Model, table: Table, names: Sequence[str], missing: str) -> Annotation:
    with borrow() as (session, folder):
        saved, data, out = folder / "model.json", folder / "X.h5ad", folder / "out"
        model.save(saved)
        table.write(data, names)
        flags = [f"--out={out}", f"--missing={missing}", "--probabilities", *client_flags()]
        session.run("predict", str(saved), str(data), *flags, *table.flags, data=data)
        results = Results(out, table, names)
        samples = results.samples("labels.csv").astype({"unfamiliar_group": "Int64"})
        chances = results.samples("probabilities.csv")
        summary = results.summary()
        report = Report(results.text("report.html"))
    columns = ["group", "size", "nearest_cluster", "higher", "lower"]
    groups = pd.DataFrame(summary["unfamiliar_groups"], columns=columns).set_index("group")
    groups["nearest_cluster"] -= 1
    return Annotation(
        samples, chances.set_axis(range(chances.shape[1]), axis=1), groups, summary, report
    )


def load(source: Any, key: str = "tvs") -> Model:
    """Opens a model.

    `source` is a model.json or the folder that holds one, an AnnData that `tvs.tl.cluster` wrote to
    under `key`, its `uns` or that entry of it, or a fitted `SparseClustering`.
    """
    if isinstance(source, Model):
        return source
    if isinstance(source, str | PathLike):
        path = Path(source)
        text = (path / "model.json" if path.is_dir() else path).read_text(encoding="utf-8")
    elif hasattr(source, "model_"):
        text = source.model_
    else:
        text = _in_uns(getattr(source, "uns", source), key)
    try:
        members = json.loads(text)
    except json.JSONDecodeError:
        members = None
    if not isinstance(members, dict) or members.get("format") != "tvs-model":
        raise ValueError(f"{source if isinstance(source, str | PathLike) else key} is no tvs model")
    return Model(text)


def _in_uns(uns: Any, key: str) -> str:
    if not isinstance(uns, Mapping):
        raise TypeError(f"a {type(uns).__name__} holds no model; fit it, or give a model.json")
    entry = uns.get(key, uns)
    if not isinstance(entry, Mapping) or not isinstance(entry.get("model"), str):
        raise ValueError(f"uns['{key}'] holds no model; run tvs.tl.cluster. Present: {list(uns)}")
    return str(entry["model"])
