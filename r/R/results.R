# A folder of results, read back with the user's own names.

text_columns <- c(
  "id", "feature", "variable", "flag", "name", "level", "test", "clusters", "features",
  "low_features"
)

read_text <- function(path) {
  text <- rawToChar(readBin(path, "raw", file.size(path)))
  Encoding(text) <- "UTF-8"
  text
}

read_summary <- function(folder) {
  text <- read_text(file.path(folder, "summary.json"))
  jsonlite::parse_json(gsub(invisible_mark, "", text, fixed = TRUE), simplifyVector = TRUE)
}

# Returns a table, or NULL if the command wrote none. A name such as NA or 007 stays text.
read_table <- function(folder, file) {
  path <- file.path(folder, file)
  if (!file.exists(path)) {
    return(NULL)
  }
  table <- utils::read.csv(
    path,
    colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8"
  )
  for (name in setdiff(names(table), text_columns)) {
    table[[name]] <- if (name == "selected") table[[name]] == "true" else as.numeric(table[[name]])
  }
  table
}

# Undoes the apostrophes by which the command keeps a spreadsheet from running a name.
restore <- function(cells, originals) {
  look <- function(names) column_key(trimws(gsub("['\u2060]", "", names)))
  changed <- which(!cells %in% originals & nzchar(cells))
  if (length(changed)) {
    found <- as.character(originals[match(look(cells[changed]), look(originals))])
    cells[changed] <- ifelse(is.na(found), cells[changed], found)
  }
  cells
}

# Returns a row for each sample of the input. One that a flag left out has NA.
read_samples <- function(folder, file, input) {
  table <- read_table(folder, file)
  if (is.null(table)) {
    return(NULL)
  }
  keys <- sample_keys(input)
  if (nrow(table) < length(keys)) {
    table <- table[match(keys, restore(table$id, keys)), , drop = FALSE]
  }
  table$id <- NULL
  row.names(table) <- keys
  table
}

# Returns a table about features or variables, with its clusters as a factor.
read_described <- function(folder, file, input, levels) {
  table <- read_table(folder, file)
  columns <- c(input$categories, input$columns[input$roles$describe])
  for (name in intersect(names(table), c("feature", "variable"))) {
    table[[name]] <- restore(table[[name]], c(feature_keys(input), names(columns)))
  }
  if ("level" %in% names(table)) {
    words <- lapply(Filter(Negate(is.numeric), columns), function(x) as.character(unique(x)))
    table$level <- restore(table$level, unlist(words, use.names = FALSE))
  }
  for (name in intersect(names(table), c("cluster", "sibling"))) {
    table[[name]] <- as_clusters(table[[name]], levels)
  }
  table
}

# A cluster goes by its name, or else by its number.
cluster_levels <- function(summary) {
  levels <- as.character(seq_len(summary$k))
  named <- which(nzchar(summary$cluster_names))
  levels[named] <- summary$cluster_names[named]
  make.unique(levels)
}

as_clusters <- function(numbers, levels) {
  factor(numbers, seq_along(levels), levels)
}

# Returns what a fit and a prediction both have.
read_labels <- function(folder, input) {
  summary <- read_summary(folder)
  samples <- read_samples(folder, "labels.csv", input)
  samples$cluster <- as_clusters(samples$cluster, cluster_levels(summary))
  samples$name <- NULL
  samples$flag[is.na(samples$cluster)] <- "left out"
  list(
    cluster = stats::setNames(samples$cluster, input$ids),
    confidence = stats::setNames(samples$confidence, input$ids),
    samples = samples, summary = summary, report = read_text(file.path(folder, "report.html"))
  )
}

read_matrix <- function(folder, file, input) {
  values <- as.matrix(read_samples(folder, file, input))
  rownames(values) <- input$ids
  values
}

# Reads the samples in the space of the fit, which the command writes as rows of floats.
read_space <- function(folder, cluster) {
  path <- file.path(folder, "space.npy")
  from <- file(path, "rb")
  on.exit(close(from))
  header <- readBin(from, "integer", 5, size = 2, signed = FALSE, endian = "little")[5]
  readBin(from, "raw", header)
  values <- readBin(from, "double", file.size(path) / 4, size = 4, endian = "little")
  fitted <- which(!is.na(cluster))
  space <- matrix(values, nrow = length(fitted), byrow = TRUE)
  space <- space[match(seq_along(cluster), fitted), , drop = FALSE]
  rownames(space) <- names(cluster)
  space
}

read_fit <- function(folder, input) {
  fit <- read_labels(folder, input)
  described <- function(name) {
    read_described(folder, paste0(name, ".csv"), input, levels(fit$cluster))
  }
  tables <- c("features", "markers", "siblings", "profiles", "associations")
  fit[tables] <- lapply(tables, described)
  fit[c("tree", "k_labels", "views", "coordinates", "space", "model")] <- list(
    read_table(folder, "tree.csv"),
    read_samples(folder, "k_labels.csv", input),
    read_samples(folder, "views.csv", input),
    read_matrix(folder, "coordinates.csv", input),
    read_space(folder, fit$cluster),
    new_model(read_text(file.path(folder, "model.json")))
  )
  structure(fit, class = "tvs_fit")
}

require_result <- function(result) {
  if (!inherits(result, c("tvs_fit", "tvs_prediction"))) {
    refuse("result must be a fit or a prediction")
  }
}

read_prediction <- function(folder, input) {
  prediction <- read_labels(folder, input)
  prediction$probabilities <- read_matrix(folder, "probabilities.csv", input)
  colnames(prediction$probabilities) <- levels(prediction$cluster)
  structure(prediction, class = "tvs_prediction")
}
