#' Write results into a container
#'
#' Puts a fit or a prediction where the container's other tools look for it. With the default
#' `name`, it writes:
#'
#' | Result | Bioconductor | Seurat |
#' | --- | --- | --- |
#' | `tvs`, `tvs_confidence`, `tvs_flag` | `colData` or `pData` | `meta.data` |
#' | The clusters again | `colLabels` of single cells | `Idents` |
#' | `tvs_selected`, `tvs_effect_size` | `rowData` or `fData` | The assay's feature data |
#' | `tvs_map`, the picture, and `tvs_space` | `reducedDims` of single cells | `reductions` |
#' | The whole result | `metadata` of an experiment | `misc` |
#'
#' A prediction has only the columns about the samples.
#'
#' @param x A `SummarizedExperiment`, `SingleCellExperiment`, `ExpressionSet` or `Seurat` object.
#' @param result A fit or a prediction of `x`, or of some of its samples. They are matched by name,
#'   and the others get `NA`.
#' @param name The name of the clusters' column, and the start of the other names.
#' @return `x`, with the results.
#' @examplesIf tvs_available() && requireNamespace("SummarizedExperiment", quietly = TRUE)
#' flowers <- SummarizedExperiment::SummarizedExperiment(t(as.matrix(iris[1:4])))
#' flowers <- tvs_annotate(flowers, tvs_cluster(flowers, k = 2))
#' table(flowers$tvs)
#' @export
tvs_annotate <- function(x, result, name = "tvs") {
  container <- container_of(x)
  if (is.null(container)) {
    refuse("x must be a SummarizedExperiment, an ExpressionSet or a Seurat object")
  }
  require_result(result)
  rows <- result_rows(result, colnames(x), ncol(x))
  samples <- lapply(result$samples, `[`, rows)
  names(samples) <- ifelse(names(samples) == "cluster", name, paste0(name, "_", names(samples)))
  features <- list()
  if (inherits(result, "tvs_fit")) {
    values <- container$values(x, result$assay)
    keys <- numbered(if (is.null(rownames(values))) character(nrow(values)) else rownames(values))
    found <- result$features[match(keys, result$features$feature), ]
    features[paste0(name, c("_selected", "_effect_size"))] <- list(
      found$selected %in% TRUE, found$effect_size
    )
  }
  container$annotated(x, result, name, samples, features)
}

# Returns the row of a result for each sample of a container.
result_rows <- function(result, ids, count) {
  own <- names(result$cluster)
  if (identical(own, ids) && length(result$cluster) == count) {
    return(seq_len(count))
  }
  if (is.null(own) || anyDuplicated(own) || anyDuplicated(ids) || !all(own %in% ids)) {
    refuse("result has samples that cannot be matched to those of x by name")
  }
  match(ids, own)
}

# Returns the picture and the space of a fit, if it has every sample. Other tools refuse NA in them.
embeddings <- function(result, name, ids) {
  if (!inherits(result, "tvs_fit")) {
    return(list())
  }
  rows <- result_rows(result, ids, if (is.null(ids)) length(result$cluster) else length(ids))
  if (anyNA(result$cluster[rows])) {
    return(list())
  }
  places <- lapply(result[c("coordinates", "space")], function(all) all[rows, , drop = FALSE])
  stats::setNames(places, paste0(name, c("_map", "_space")))
}
