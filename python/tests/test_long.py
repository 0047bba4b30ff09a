import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import tvs

LONG = pd.DataFrame({"s": ["b", "a", "b"], "f": ["y", "y", "x"], "v": [1, 2, 3]})


def test_an_absent_pair_is_missing_or_zero():
    dense = tvs.from_long(LONG, "s", "f", "v")
    assert (list(dense.index), list(dense.columns)) == (["b", "a"], ["y", "x"])
    np.testing.assert_array_equal(dense.values, [[1, 3], [2, np.nan]])
    sparse = tvs.from_long(LONG, "s", "f", "v", absent="zero")
    np.testing.assert_array_equal(sparse.values.toarray(), [[1, 3], [2, 0]])


def test_a_repeated_pair_is_refused():
    with pytest.raises(ValueError, match="the row 3 repeats"):
        tvs.from_long(pd.concat([LONG, LONG], ignore_index=True), "s", "f", "v")


def test_a_long_table_is_clustered_by_its_samples(frame, truth):
    long = frame.rename_axis("s").reset_index().melt("s", var_name="f", value_name="v")
    model = tvs.SparseClustering(3).fit(tvs.from_long(long, "s", "f", "v"))
    assert adjusted_rand_score(truth, model.labels_) == 1
    assert "g0" in model.get_feature_names_out()
