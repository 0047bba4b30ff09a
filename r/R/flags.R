# R's arguments as the command's flags, and its settings in R's words.

# What a message calls each setting. {} stands for a value, and the part before = may stand alone.
terms <- c(
  k = "k = \"{}\"", preprocess = "preprocess = \"{}\"", missing = "missing = \"{}\"",
  "missing-codes" = "missing_codes = c({})", markers = "markers = {}",
  "max-features" = "max_features = {}", resamples = "resamples = {}", views = "views = {}",
  rename = "rename", certify = "certify = TRUE", "as-is" = "as_is = TRUE", seed = "seed = {}",
  threads = "threads = {}", metadata = "metadata", layer = "assay = \"{}\"", transpose = "t(x)",
  "guide-column" = "guides = \"{}\"", "subject-column" = "subjects = \"{}\"",
  "batch-column" = "batches = \"{}\"", covariate = "covariates = \"{}\"",
  describe = "describe = \"{}\"", "label-column" = "describe = \"{}\"",
  "id-column" = "row names",
  "drop-columns" = "x without that column", categorical = "factor()"
)

# Returns a flag once for each of its values.
flag <- function(name, values) {
  sprintf("--%s=%s", name, spell(values))
}

client_flags <- function() {
  c(flag("client", "R"), flag("term", paste0(names(terms), "=", terms)))
}

is_single <- function(value) {
  is.atomic(value) && length(value) == 1 && !is.na(value)
}

# Returns the flags of arguments that take one value each, which the command checks.
single_flags <- function(...) {
  values <- Filter(Negate(is.null), list(...))
  unlist(lapply(names(values), function(name) {
    value <- values[[name]]
    if (!is_single(value)) {
      refuse(name, " must be one value, and not NA")
    }
    flag(chartr("_", "-", name), value)
  }))
}

switch_flags <- function(...) {
  values <- list(...)
  for (name in names(values)) {
    if (!isTRUE(values[[name]]) && !isFALSE(values[[name]])) refuse(name, " must be TRUE or FALSE")
  }
  sprintf("--%s", chartr("_", "-", names(Filter(isTRUE, values))))
}

count_flags <- function(k) {
  is_range <- is.numeric(k) && length(k) > 1 && isTRUE(all(diff(k) == 1))
  if (!is_range && !is_single(k)) {
    refuse("k must be a number, \"auto\", or a range in steps of 1 such as 2:8")
  }
  ends <- unique(c(k[1], k[length(k)]))
  c("-k", paste(spell(ends), collapse = "-"))
}

rename_flags <- function(rename) {
  if (is.null(rename)) {
    return(NULL)
  }
  numbers <- if (is.null(names(rename))) seq_along(rename) else names(rename)
  if (!is.character(rename) || !all(grepl("^[0-9]+$", numbers))) {
    refuse("rename must be text, in the clusters' order or by number, as in c(\"2\" = \"Rare\")")
  }
  given <- !is.na(rename)
  flag("rename", paste0(numbers, "=", gsub("([\\\\,])", "\\\\\\1", rename))[given])
}
