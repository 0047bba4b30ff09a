# What python/check needs. `python/check all` adds scanpy and PySpark.
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11
  - anndata
  - h5py
  - hatchling
  - mypy
  - pandas
  - pandas-stubs
  - pip
  - polars
  - pytest
  - ruff=0.16
  - scikit-learn>=1.6
