#' Find clusters, and the features that make them
#'
#' Runs `tvs cluster` on an R object. It gives the labels that the command gives the same table.
#'
#' `batches`, `covariates`, `guides`, `subjects` and `describe` each take one of:
#'
#' * the names of columns: of the container's sample data, of `metadata`, or of `x` itself, where
#'   they are then no features;
#' * a vector with a value for each sample;
#' * a data frame with a row for each.
#'
#' A vector or data frame that has the samples' names is matched by them, and any other by position.
#'
#' Bad input is an error of the class `tvs_input_error`, and every error is a `tvs_error`. A weak
#' result gives a `tvs_warning`. What was done as a matter of course is a message, a `tvs_note`.
#'
#' @param x A matrix, a sparse `Matrix` or a data frame, with a sample in each row. Factors and text
#'   are categories, and dates are days. Or a `SummarizedExperiment`, `SingleCellExperiment`,
#'   `ExpressionSet` or `Seurat` object, which has a feature in each row. Raw counts serve best.
#' @param k The number of clusters, `"auto"` for as many as the data support, or a range such as
#'   `2:8`. Each number of a range is fitted, and the nearest to that of `"auto"` is taken.
#' @param assay The assay of a container. The default is `"counts"` if there is one, and otherwise
#'   the first. Of a Seurat object it is the default assay, whose counts are taken if it has any.
#' @param batches Groupings to be discounted, such as donors.
#' @param covariates Numbers to be discounted, such as an age.
#' @param guides Known classes of a few samples, and `NA` for the rest. They steer the fit, and name
#'   the clusters.
#' @param subjects Samples with one value are measures of one subject, and count once.
#' @param describe Columns that never reach the fit, and are set against the clusters.
#' @param metadata A data frame about the samples, or a list of them.
#' @param preprocess The scale: `"auto"`, `"none"`, `"standardize"`, `"log"`, `"log1p"`, `"asinh"`,
#'   `"mixed"`, `"counts"`, `"thinned"`, `"profile"` or `"tfidf"`.
#' @param missing What `NA` means: `"auto"`, `"mean"` (unknown), `"low"` (below detection),
#'   `"zero"` or `"error"`. `"drop-samples"` and `"drop-features"` leave those out.
#' @param missing_codes Numbers that mean missing, such as 99.
#' @param markers The most markers to list for each cluster, or `"all"`.
#' @param max_features The most features that the model may read.
#' @param resamples The number of further fits, each on 80% of the samples, that measure stability.
#' @param views The number of partitions to return, the answer included.
#' @param rename Names for the clusters of the same fit without it: in their order, or by number as
#'   in `c("1" = "Far", "4" = "Far")`. Clusters with one name are merged, and no sample moves.
#' @param certify Whether to prove how near the best partition each split is.
#' @param as_is Whether to take `x` as it stands, where it would be refused for looking transposed,
#'   coded or repeated.
#' @param seed The seed. R's own random numbers are neither used nor changed.
#' @param threads The number of threads, which never changes the result. The default is all.
#' @param flags Further flags of the command, such as `c("--solver", "admm")`.
#'
#' @return A list of the class `tvs_fit`, which survives [saveRDS()].
#' \describe{
#'   \item{`cluster`, `confidence`}{Each sample's cluster, as a factor named by the samples, and the
#'     chance that it is right.}
#'   \item{`samples`}{A data frame of those, with each sample's `flag` and any `stability`.}
#'   \item{`features`}{A data frame of every feature, the most important first, with whether it was
#'     `selected`, its `effect_size` and its mean in each cluster.}
#'   \item{`markers`, `siblings`}{The features that set each cluster apart from the rest, and from
#'     the nearest one. They have no p-values, since the same data chose the clusters.}
#'   \item{`profiles`, `associations`}{Each cluster's means and shares, and the tests of the columns
#'     in `describe`.}
#'   \item{`tree`}{The groups in which the clusters nest, with clusters by number.}
#'   \item{`k_labels`, `views`}{Each sample's cluster number for other values of `k`, and in other
#'     views.}
#'   \item{`coordinates`, `space`}{Each sample's place in the picture, and in the space of the fit.}
#'   \item{`summary`}{The command's `summary.json`, with the verdicts `structure_found` and
#'     `distinct`.}
#'   \item{`report`, `model`}{For [tvs_report()], and for [predict()][predict.tvs_model] and
#'     [tvs_save()].}
#' }
#' @seealso [tvs_annotate()] writes the results into a container. [tvs_available()] says how the
#'   command is found.
#' @examplesIf tvs_available()
#' fit <- tvs_cluster(iris, k = 2, describe = "Species")
#' fit
#' table(fit$cluster, iris$Species)
#' head(fit$markers)
#' plot(fit)
#' @export
tvs_cluster <- function(x, k = "auto", assay = NULL, batches = NULL, covariates = NULL,
                        guides = NULL, subjects = NULL, describe = NULL, metadata = NULL,
                        preprocess = "auto", missing = "auto", missing_codes = NULL, markers = 25,
                        max_features = NULL, resamples = NULL, views = NULL, rename = NULL,
                        certify = FALSE, as_is = FALSE, seed = 1, threads = NULL, flags = NULL) {
  settings <- c(
    count_flags(k),
    single_flags(
      preprocess = preprocess, missing = missing, markers = markers, max_features = max_features,
      resamples = resamples, views = views, seed = seed, threads = threads
    ),
    switch_flags(certify = certify, as_is = as_is),
    flag("missing-codes", missing_codes), rename_flags(rename)
  )
  input <- with_roles(with_metadata(as_input(x, assay), metadata), list(
    guides = guides, subjects = subjects, batches = batches, covariates = covariates,
    describe = describe
  ))
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  data <- inside(folder, "x")
  out <- inside(folder, "out")
  write_input(input, data, flags)
  remarks <- run_command(
    c("cluster", data, flag("out", out), client_flags(), flags_of_roles(input), settings, flags),
    stats::setNames("x", data)
  )
  fit <- read_fit(out, input)
  fit$assay <- assay
  relay(remarks)
  fit
}
