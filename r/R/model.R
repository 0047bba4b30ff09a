new_model <- function(json) {
  structure(list(json = json), class = "tvs_model")
}

#' Save and open models
#'
#' A model is the `model.json` that the command and the Python client also write and read. It holds
#' no sample's name or values, so it may be handed on. To keep a whole fit, use [saveRDS()].
#'
#' @param object A fit from [tvs_cluster()], or a model.
#' @param path A file. `tvs_load()` also takes the folder that holds a `model.json`.
#' @return `tvs_load()` returns a model, for [predict()][predict.tvs_model]. `tvs_save()` returns
#'   `path`, invisibly.
#' @examplesIf tvs_available()
#' path <- tvs_save(tvs_cluster(iris[1:4], k = 2), tempfile(fileext = ".json"))
#' predict(tvs_load(path), iris[c(1, 51, 101), 1:4])$cluster
#' @export
tvs_load <- function(path) {
  file <- if (dir.exists(path)) file.path(path, "model.json") else path
  if (!file.exists(file)) {
    refuse("path: there is no file ", file)
  }
  json <- tryCatch(sub("^\ufeff", "", read_text(file)), error = function(unused) "")
  members <- if (jsonlite::validate(json)) jsonlite::parse_json(json)
  if (!is.list(members) || !identical(members$format, "tvs-model")) {
    refuse("path: ", file, " is not a tvs model")
  }
  new_model(json)
}

#' @rdname tvs_load
#' @export
tvs_save <- function(object, path) {
  if (!inherits(object, c("tvs_fit", "tvs_model"))) {
    refuse("object must be a fit or a model, and not of the class ", class(object)[1])
  }
  write_text(if (inherits(object, "tvs_fit")) object$model$json else object$json, path)
  invisible(path)
}

#' Label new samples
#'
#' Features are matched by name, so `newdata` may have them in another order, have others too, and
#' lack some. If the model's features had no names, they are matched by position.
#'
#' @param object A fit from [tvs_cluster()], or a model from [tvs_load()].
#' @param newdata Anything that [tvs_cluster()] takes as `x`.
#' @param assay The assay of a container. The default is the one that the fit was given, and
#'   otherwise as in [tvs_cluster()].
#' @param batches,covariates,metadata As in [tvs_cluster()]. Give what the fit was given. Covariates
#'   that are columns of `newdata`, or of its sample data, are found by their names.
#' @param missing `"error"` refuses missing values and absent features, which are otherwise filled.
#' @param threads The number of threads. The default is all.
#' @param ... For a fit, the arguments above. Any other is an error.
#' @return A list of the class `tvs_prediction`. It has `cluster`, `confidence`, `samples`,
#'   `summary` and `report`, as a fit does, and a matrix of `probabilities`. In `samples`, one that
#'   is unlike the training data has the `flag` `"unfamiliar"`, and may be in an `unfamiliar_group`.
#' @examplesIf tvs_available()
#' odd <- seq(1, 150, by = 2)
#' fit <- tvs_cluster(iris[odd, 1:4], k = 2)
#' table(predict(fit, iris[-odd, 1:4])$cluster, iris$Species[-odd])
#' @importFrom stats predict
#' @export
predict.tvs_model <- function(object, newdata, assay = NULL, batches = NULL, covariates = NULL,
                              metadata = NULL, missing = "auto", threads = NULL, ...) {
  if (...length()) {
    refuse("predict() has no argument ", some(...names()))
  }
  if (base::missing(newdata)) {
    refuse("newdata is needed; a fit has the clusters of its own samples in $cluster")
  }
  settings <- single_flags(missing = missing, threads = threads)
  input <- with_metadata(as_input(newdata, assay), metadata)
  input <- with_roles(input, list(batches = batches, covariates = covariates))
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  model <- tvs_save(object, inside(folder, "model.json"))
  data <- inside(folder, "x")
  out <- inside(folder, "out")
  input <- for_model(input, object)
  write_input(input, data, NULL)
  remarks <- run_command(
    c(
      "predict", model, data, flag("out", out), "--probabilities", client_flags(),
      flags_of_roles(input), settings
    ),
    stats::setNames(c("object", "newdata"), c(model, data))
  )
  prediction <- read_prediction(out, input)
  relay(remarks)
  prediction
}

#' @rdname predict.tvs_model
#' @export
predict.tvs_fit <- function(object, newdata, assay = NULL, ...) {
  if (is.null(assay) && !missing(newdata) && !is.null(container_of(newdata))) {
    assay <- object$assay
  }
  stats::predict(object$model, newdata, assay = assay, ...)
}

#' @export
print.tvs_model <- function(x, ...) {
  cat("A tvs model that reads", length(jsonlite::parse_json(x$json)$features), "features\n")
  invisible(x)
}

# Returns the input with the categories and covariates that a model reads, whatever their types.
for_model <- function(input, model) {
  members <- jsonlite::parse_json(model$json)
  originals <- function(keys) column_names(input)[column_key(column_names(input)) %in% keys]
  covariates <- originals(unlist(lapply(members$batches$covariates, `[[`, "column")))
  if (is.null(input$roles$covariates) && length(covariates)) {
    input <- with_named(input, "covariates", covariates)
  }
  categories <- originals(names(members$categories))
  input <- as_columns(input, categories)
  input$categories <- input$columns[categories]
  input
}
