"""Writes the binary fixtures in this folder. Needs h5py and openpyxl. Each holds the matrix X."""
import h5py
import numpy as np
import openpyxl

X = np.array([[1, 0, 2], [0, 0, 3], [4, 5, 0], [6, 7, 0]], "f4")
CELLS, GENES, KINDS, CODES = ["c1", "c2", "c3", "c4"], ["a", "b", "c"], ["B", "T"], [1, 1, 0, 0]
TEXT = h5py.string_dtype()


def compressed(group, matrix):
    group["data"] = matrix[matrix != 0]
    group["indices"] = np.nonzero(matrix)[1].astype("i4")
    group["indptr"] = np.r_[0, np.cumsum((matrix != 0).sum(1))]
    return group


def frame(file, name, index):
    group = file.create_group(name)
    group.attrs.update({"encoding-type": "dataframe", "_index": "_index"})
    group.create_dataset("_index", data=index, dtype=TEXT)
    return group


with h5py.File("current.h5ad", "w") as f:  # AnnData 0.8 and later
    compressed(f.create_group("X"), X).attrs.update({"encoding-type": "csr_matrix", "shape": X.shape})
    compressed(f.create_group("layers/twice"), 2 * X.T).attrs.update({"encoding-type": "csc_matrix", "shape": X.shape})
    kind = frame(f, "obs", CELLS).create_group("kind")
    kind["codes"] = np.array(CODES, "i1")
    kind.create_dataset("categories", data=KINDS, dtype=TEXT)
    frame(f, "var", GENES)

with h5py.File("dense-0.7.h5ad", "w") as f:
    f.create_dataset("X", data=X, compression="gzip", chunks=(3, 2))
    obs = frame(f, "obs", CELLS)
    obs["kind"] = np.array(CODES, "i1")
    obs.create_dataset("__categories/kind", data=KINDS, dtype=TEXT)
    frame(f, "var", GENES)

with h5py.File("tables-0.6.h5ad", "w") as f:
    compressed(f.create_group("X"), X).attrs.update({"h5sparse_format": "csr", "h5sparse_shape": X.shape})
    f["obs"] = np.array(list(zip(CELLS, CODES)), [("index", "S2"), ("kind", "i1")])
    f["var"] = np.array([(gene,) for gene in GENES], [("index", "S1")])
    f["uns/kind_categories"] = np.array(KINDS, "S")

with h5py.File("cell-ranger.h5", "w") as f:
    matrix = compressed(f.create_group("matrix"), X.astype("i4"))
    matrix["barcodes"] = np.array(CELLS, "S")
    matrix["features/name"] = np.array(GENES, "S")

with h5py.File("claims-too-much.h5ad", "w") as f:
    f.create_dataset("X", shape=(2_000_000, 100_000), dtype="f4", chunks=(100, 100))

book = openpyxl.Workbook()
for row in [["id", *GENES]] + [[cell, *map(float, values)] for cell, values in zip(CELLS, X)]:
    book.active.append(row)
book.save("book.xlsx")

np.savez("arrays.npz", x=X, y=np.arange(4))
with h5py.File("embedded.h5ad", "w") as file:
    file["X"], file["obsm/X_pca"] = X, X[:, :2]
    file["obs/_index"], file["var/_index"] = np.array(["c1", "c2", "c3", "c4"], "S"), np.array(["a", "b", "c"], "S")
with h5py.File("attributes.loom", "w") as file:
    file["matrix"] = X.T
    file["col_attrs/class_name"], file["col_attrs/well"] = np.array(["t", "t", "u", "u"], "S"), np.array(["c1", "c2", "c3", "c4"], "S")
    file["row_attrs/ensembl_id"], file["row_attrs/symbol"] = np.array(["E1", "E2", "E3"], "S"), np.array(["a", "b", "c"], "S")
