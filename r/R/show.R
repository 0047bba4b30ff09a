#' Show a fit
#'
#' `print()` gives the sizes of the clusters and the verdicts. `summary()` adds each cluster's
#' confidence and first markers, the tests of the described columns, and the notes and warnings.
#' `plot()` draws the samples as the report does: along the two main directions of the selected
#' features, or in a neighbour map if those would hide the clusters.
#'
#' @param x,object A fit from [tvs_cluster()].
#' @param col A colour for each cluster. The default is the palette "Dark 3".
#' @param legend The place of the legend, as [graphics::legend()] takes it, or `NULL` for none.
#' @param pch,xlab,ylab,... Passed to [graphics::plot.default()] by `plot()`.
#' @return `summary()` returns a list, whose `clusters` is a data frame. The others return `x`,
#'   invisibly.
#' @examplesIf tvs_available()
#' fit <- tvs_cluster(iris[1:4], k = 2)
#' summary(fit)
#' plot(fit, main = "Iris")
#' @export
print.tvs_fit <- function(x, ...) {
  cat(headline(x$summary), sep = "\n")
  print(table(x$cluster, dnn = NULL))
  invisible(x)
}

headline <- function(summary) {
  c(
    sprintf(
      "tvs fit: %d samples in %d clusters, on %d of %d features",
      summary$samples, summary$k, summary$selected, summary$features
    ),
    if (!summary$structure_found) {
      "There is no evidence of more than one population."
    } else if (summary$distinct) {
      "The data hold more than one population, and gaps separate the clusters."
    } else {
      "The data hold more than one population, but not every cluster is separated by a gap."
    }
  )
}

#' @rdname print.tvs_fit
#' @export
summary.tvs_fit <- function(object, ...) {
  markers <- object$markers
  shown <- paste0(
    markers$feature, ifelse(nzchar(markers$level), "=", ""), markers$level,
    ifelse(markers$effect_size < 0, " (low)", "")
  )
  first <- function(names) paste(utils::head(names, 4), collapse = ", ")
  clusters <- data.frame(
    cluster = levels(object$cluster),
    size = as.vector(table(object$cluster)),
    confidence = as.vector(tapply(object$confidence, object$cluster, mean)),
    markers = vapply(split(shown, markers$cluster), first, "", USE.NAMES = FALSE)
  )
  structure(
    list(
      headline = headline(object$summary), clusters = clusters, associations = object$associations,
      notes = unlist(object$summary$notes), warnings = unlist(object$summary$warnings)
    ),
    class = "summary.tvs_fit"
  )
}

#' @export
print.summary.tvs_fit <- function(x, ...) {
  cat(x$headline, "", sep = "\n")
  print(x$clusters, digits = 3, row.names = FALSE, right = FALSE)
  if (!is.null(x$associations)) {
    cat("\n")
    print(x$associations, digits = 3, row.names = FALSE, right = FALSE)
  }
  remarks <- c(sprintf("Note: %s", x$notes), sprintf("Warning: %s", x$warnings))
  if (length(remarks)) {
    cat("", strwrap(remarks, exdent = 2), sep = "\n")
  }
  invisible(x)
}

#' @rdname print.tvs_fit
#' @export
plot.tvs_fit <- function(x, col = NULL, legend = "topright", pch = 20, xlab = "tvs 1",
                         ylab = "tvs 2", ...) {
  count <- nlevels(x$cluster)
  col <- if (is.null(col)) grDevices::hcl.colors(count, "Dark 3") else rep_len(col, count)
  plot(x$coordinates, col = col[x$cluster], pch = pch, xlab = xlab, ylab = ylab, ...)
  if (!is.null(legend)) {
    graphics::legend(
      legend,
      legend = levels(x$cluster), col = col, pch = pch[1], bty = "n",
      ncol = ceiling(count / 15)
    )
  }
  invisible(x)
}

#' @export
print.tvs_prediction <- function(x, ...) {
  cat(sprintf(
    "tvs prediction: %d samples, of which %d are unlike the training data\n",
    length(x$cluster), sum(x$samples$flag == "unfamiliar")
  ))
  print(table(x$cluster, dnn = NULL))
  invisible(x)
}

#' Open or save the report
#'
#' The report is one page that needs no network. It holds no sample's name or values.
#'
#' @param result A fit or a prediction.
#' @param path The file to write.
#' @param open Whether to show it: in the viewer if there is one, as in RStudio, or else in the
#'   browser.
#' @return `path`, invisibly.
#' @examplesIf tvs_available()
#' tvs_report(tvs_cluster(iris[1:4], k = 2))
#' @export
tvs_report <- function(result, path = tempfile("tvs", fileext = ".html"), open = interactive()) {
  require_result(result)
  write_text(result$report, path)
  if (open) {
    getOption("viewer", utils::browseURL)(path)
  }
  invisible(path)
}
