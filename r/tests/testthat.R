library(testthat)
library(tvs)

test_check("tvs")
