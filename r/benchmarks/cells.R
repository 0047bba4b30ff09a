# Times tvs_cluster() beside the command, on the same sparse cells.
#
# Usage: Rscript cells.R FILE K, where FILE is an .h5ad whose X is CSR. It needs the package rhdf5.

arguments <- commandArgs(trailingOnly = TRUE)
read <- function(name) as.vector(rhdf5::h5read(arguments[1], name))
cells <- SummarizedExperiment::SummarizedExperiment(list(counts = Matrix::sparseMatrix(
  i = read("X/indices"), p = read("X/indptr"), x = as.numeric(read("X/data")), index1 = FALSE,
  dims = rev(as.vector(rhdf5::h5readAttributes(arguments[1], "X")$shape))
)))

out <- tempfile()
seconds <- function(call) system.time(call)[["elapsed"]]
for (run in 1:5) {
  line <- shQuote(c("cluster", arguments[1], "-k", arguments[2], "--out", out))
  command <- seconds(system2(Sys.getenv("TVS_COMMAND", "tvs"), line, FALSE, FALSE))
  # New options start a new JVM.
  Sys.setenv(TVS_JAVA_OPTS = paste0("-Drun=", run))
  first <- seconds(fit <- suppressMessages(tvs::tvs_cluster(cells, arguments[2])))
  second <- seconds(suppressMessages(tvs::tvs_cluster(cells, arguments[2])))
  same <- identical(as.integer(fit$cluster), read.csv(file.path(out, "labels.csv"))$cluster)
  cat("command", command, "s; first fit", first, "s; second", second, "s; same labels:", same, "\n")
}
