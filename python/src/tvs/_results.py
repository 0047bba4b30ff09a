"""A folder of results, read back with the user's own names and with clusters counted from 0."""

import html
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tvs._table import Table, column_key, unguarded

_TEXT = "id feature variable flag name level clusters features low_features".split()  # noqa: SIM905


@dataclass(frozen=True)
class Report:
    """The report of a fit. A notebook shows it as the value of a cell."""

    html: str = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and the notebook's apart.
        return (
            f'<iframe sandbox title="tvs report" srcdoc="{html.escape(self.html)}"'
            ' style="width:100%;height:44em;border:0"></iframe>'
        )


class Results:
    """The files that a command wrote about a table."""

    def __init__(self, folder: Path, table: Table, names: Sequence[str]) -> None:
        self._folder, self._table, self._names = folder, table, names

    def text(self, file: str) -> str:
        return (self._folder / file).read_text(encoding="utf-8")

    def summary(self) -> dict[str, Any]:
        return dict(json.loads(self.text("summary.json")))

    def samples(self, file: str) -> pd.DataFrame:
        """Returns a row for each sample of the table. One that a flag left out is in cluster -1."""
        frame = self._read(file)
        ids = frame.pop("id")
        if len(frame) < len(self._table.ids):
            frame = frame.set_axis(restore(ids, self._table.ids)).reindex(self._table.ids)
            if "cluster" in frame:
                frame = frame.fillna({"cluster": -1, "flag": "left out"}).astype({"cluster": int})
        return frame.set_axis(self._table.index)

    def features(self, file: str) -> pd.DataFrame:
        frame = self._read(file)
        frame["feature"] = restore(frame["feature"], self._names)
        means = [name for name in frame.columns if name.removeprefix("mean_").isdigit()]
        return frame.rename(columns={name: f"mean_{c}" for c, name in enumerate(means)})

    def variables(self, file: str) -> pd.DataFrame:
        """Returns a table about variables, which is empty if the command wrote none."""
        if not (self._folder / file).exists():
            return pd.DataFrame()
        frame = self._read(file)
        frame["variable"] = restore(frame["variable"], [*self._table.fact_names, *self._names])
        return frame

    def partitions(self, file: str) -> pd.DataFrame:
        """Returns a column of clusters for each partition of a file, if the command wrote it."""
        if not (self._folder / file).exists():
            return pd.DataFrame(index=self._table.index)
        return self.samples(file).fillna(0).astype(int) - 1

    def space(self) -> NDArray[np.float32]:
        """Returns a row for each sample of the table, of NaN if a flag left it out."""
        points = np.load(self._folder / "space.npy")
        fitted = self.samples("labels.csv")["cluster"].to_numpy() >= 0
        space = np.full((len(fitted), points.shape[1]), np.nan, np.float32)
        space[fitted] = points
        return space

    def tree(self) -> pd.DataFrame:
        frame = self._read("tree.csv").astype({"parent": "Int64"})
        lists: dict[str, list[Any]] = {
            name: [restore(cell.split(";"), self._names) if cell else [] for cell in frame[name]]
            for name in ("features", "low_features")
        }
        lists["clusters"] = [[int(c) - 1 for c in cell.split(";")] for cell in frame["clusters"]]
        return frame.assign(**lists).set_index("group")

    def _read(self, file: str) -> pd.DataFrame:
        # A name such as NA or 007 is text like any other.
        frame = pd.read_csv(self._folder / file, converters=dict.fromkeys(_TEXT, str))
        for name in {"cluster", "sibling"} & set(frame.columns):
            frame[name] -= 1
        for name in {"name", "level"} & set(frame.columns):
            frame[name] = [unguarded(cell) for cell in frame[name]]
        return frame


def restore(cells: Any, originals: Sequence[str]) -> list[str]:
    """Undoes the apostrophes by which tvs keeps a spreadsheet from running a name."""
    exact = set(originals)
    if exact.issuperset(cells):
        return list(cells)
    by_look = {_look(name): name for name in originals}
    plain = map(unguarded, cells)
    return [cell if cell in exact else by_look.get(_look(cell), cell) for cell in plain]


def _look(name: str) -> str:
    return column_key(name.replace("'", "").strip())
