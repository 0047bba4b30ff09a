truth <- rep(1:3, 30)

# Three clusters, each 5 standard deviations high in four of the first twelve features.
measurements <- function() {
  x <- withr::with_seed(1, matrix(rnorm(90 * 120), 90))
  x[, 1:12] <- x[, 1:12] + 5 * outer(truth, rep(1:3, 4), "==")
  dimnames(x) <- list(paste0("s", 1:90), paste0("g", 1:120))
  x
}

# The same clusters as sparse counts, with a gene in each row.
cell_counts <- function() {
  rates <- matrix(0.4, 150, 90)
  rates[1:30, ] <- rates[1:30, ] + 9 * outer(rep(1:3, 10), truth, "==")
  counts <- withr::with_seed(2, matrix(rpois(length(rates), rates), 150))
  dimnames(counts) <- list(paste0("G", 1:150), paste0("cell", 1:90))
  Matrix::Matrix(counts, sparse = TRUE)
}

customers <- function() {
  withr::with_seed(3, data.frame(
    spend = replace(300 * (8 * truth + rnorm(90)), 7, NA),
    visits = 8 * (truth %% 3) + rnorm(90),
    plan = factor(replace(c("basic", "=plus", "family")[truth], 5, NA)),
    region = sample(c("NA", "EU"), 90, TRUE)
  ))
}

quietly <- function(call) {
  testthat::skip_if_not(tvs_available(), "the tvs command was not found")
  suppressWarnings(suppressMessages(call, "tvs_note"), "tvs_warning")
}

fit_of <- function(...) {
  quietly(tvs_cluster(...))
}

expect_truth <- function(result) {
  testthat::expect_identical(unname(as.integer(result$cluster)), truth)
}

# Clusters a table as a CSV file, and returns the folder of results.
by_command <- function(table, ...) {
  folder <- tempfile()
  file <- tempfile(fileext = ".csv")
  write.csv(table, file, na = "")
  status <- system2(
    tvs:::find_launcher(), shQuote(c("cluster", file, "--out", folder, ...)),
    stdout = FALSE, stderr = FALSE
  )
  stopifnot(status == 0)
  folder
}
