"""Writes the files that ParquetTest reads, with pyarrow 25, DuckDB 1.5 and pandas 3. Run it in this folder."""
import datetime
import decimal
import uuid

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

# ParquetTest has the same formulas. Over 256 rows fill several delta blocks.
i = np.arange(300)
numbers = pa.table({
    "id": [f"sample-{n:03}" for n in i],
    "narrow": pa.array((i * i % 7 - 3) * 700_000_000, pa.int32()),
    "wide": pa.array((i * i % 11 - 5) * 2**60, pa.int64()),
    "single": pa.array(i % 13 / 4, pa.float32(), mask=i % 5 == 0),
    "double": i % 17 / 8 - 1,
    "half": pa.array(((i % 9 - 4) * 2.0**-16).astype("float16")),
    "flag": i % 3 == 0,
    "list": pa.array([None if n % 50 == 0 else [n % 4, None if n % 7 == 0 else 1.5] for n in i], pa.list_(pa.float32())),
    "tags": [["x"] * (n % 3) for n in i],
    "point": [{"x": 1, "y": "z"}] * len(i),
})
pages = dict(data_page_size=200, write_batch_size=140, row_group_size=280, write_statistics=False, store_schema=False)
encodings = {"narrow": "DELTA_BINARY_PACKED", "wide": "DELTA_BINARY_PACKED", "single": "BYTE_STREAM_SPLIT", "double": "BYTE_STREAM_SPLIT",
             "half": "BYTE_STREAM_SPLIT", "id": "DELTA_BYTE_ARRAY"}
pq.write_table(numbers, "brotli.parquet", compression="brotli", **pages)
pq.write_table(numbers, "delta-v2.parquet", compression="zstd", data_page_version="2.0", use_dictionary=False, column_encoding=encodings, **pages)
pq.write_table(numbers, "split-v1.parquet", compression="lz4", use_dictionary=False, use_compliant_nested_type=False,
               column_encoding=encodings | {"id": "DELTA_LENGTH_BYTE_ARRAY", "narrow": "BYTE_STREAM_SPLIT"}, **pages)
single = numbers.set_column(5, "half", numbers["half"].cast(pa.float32()))
duckdb.sql("copy (select * from single) to 'duckdb.parquet' (parquet_version v2, dictionary_size_limit 1)")

moments = [datetime.datetime(2024, 1, 2), datetime.datetime(1969, 12, 31, 23, 59, 1, 500_000)]
types = pa.table({
    "id": pa.array([uuid.UUID(int=2**127 + 1).bytes, uuid.UUID(int=255).bytes], pa.uuid()),
    "millis": pa.array(moments, pa.timestamp("ms")),
    "nanos": pa.array(moments, pa.timestamp("ns", "UTC")),
    "time": pa.array([moment.time() for moment in moments], pa.time64("us")),
    "price": pa.array([decimal.Decimal("-1.25"), decimal.Decimal("3.50")], pa.decimal128(20, 2)),
    "unsigned": pa.array([4_000_000_000, 1], pa.uint32()),
})
pq.write_table(types, "types.parquet", store_schema=False)
pq.write_table(types, "int96.parquet", store_schema=False, use_deprecated_int96_timestamps=True)

frame = pd.DataFrame({"visit": [1, 1, 2, 2], "seqn": [7, 3, 9, 5], "a": [1.5, 2, 3, 4]})
frame.set_index(["visit", "seqn"]).to_parquet("levels.parquet")
frame[["a"]].set_axis(pd.RangeIndex(101, 109, 2, name="subject")).to_parquet("range.parquet")
pq.write_table(pa.table({"list": [[1, 2], [3]]}), "ragged.parquet", store_schema=False)
