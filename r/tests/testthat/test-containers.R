test_that("single cells are read from their counts, and get the results back", {
  skip_if_not_installed("SingleCellExperiment")
  counts <- cell_counts()
  cells <- SingleCellExperiment::SingleCellExperiment(
    list(other = counts * 0 + 1, counts = counts),
    colData = data.frame(donor = rep(c("a", "b"), 45), type = letters[truth])
  )
  fit <- fit_of(cells, k = 3, batches = "donor", describe = "type")
  expect_truth(fit)
  expect_equal(fit$associations$effect_size, 1)
  cells <- tvs_annotate(cells, fit)
  expect_identical(cells$tvs, factor(truth))
  expect_identical(SingleCellExperiment::colLabels(cells), factor(truth))
  expect_identical(SingleCellExperiment::reducedDim(cells, "tvs_map"), fit$coordinates)
  expect_true(all(SummarizedExperiment::rowData(cells)$tvs_effect_size[1:30] > 0.5))
  expect_error(fit_of(cells, assay = "logs"), "no assay 'logs'; present: other, counts")
})

test_that("a result for some samples is written by name", {
  skip_if_not_installed("SummarizedExperiment")
  all <- SummarizedExperiment::SummarizedExperiment(t(measurements()))
  fit <- fit_of(all[, 60:1], k = 3)
  expect_identical(tvs_annotate(all, fit, "part")$part, factor(c(4 - truth[1:60], rep(NA, 30))))
  expect_identical(tvs_annotate(all, quietly(predict(fit, all)))$tvs, factor(4 - truth))
  expect_error(tvs_annotate(all[, 1:5], fit), "cannot be matched")
})

test_that("a Seurat object gets identities, reductions and feature data", {
  skip_if_not_installed("SeuratObject")
  cells <- SeuratObject::CreateSeuratObject(cell_counts())
  cells$known <- c("B", "T", "NK", "B", "T", "NK", rep(NA, 84))
  cells <- tvs_annotate(cells, fit <- fit_of(cells, k = 3, guides = "known"))
  expect_identical(as.character(SeuratObject::Idents(cells)), c("B", "T", "NK")[truth])
  expect_equal(SeuratObject::Embeddings(cells, "tvs_map"), fit$coordinates, ignore_attr = TRUE)
  expect_equal(sum(cells[["RNA"]][[]]$tvs_selected), fit$summary$selected)
})

test_that("a real expression set gets the command's labels", {
  skip_if_not_installed("ALL")
  leukaemia <- get(utils::data("ALL", package = "ALL", envir = environment()))
  fit <- fit_of(leukaemia, k = 4)
  folder <- by_command(Biobase::exprs(leukaemia), "-k", 4, "--transpose")
  labels <- read.csv(file.path(folder, "labels.csv"), colClasses = "character")
  expect_identical(fit$cluster, setNames(factor(labels$cluster), labels$id))
  expect_identical(tvs_annotate(leukaemia, fit)$tvs, unname(fit$cluster))
})
