# The columns about the samples that have a role in a fit, and the flags that say so.

role_flags <- c(
  guides = "guide-column", subjects = "subject-column", batches = "batch-column",
  covariates = "covariate", describe = "describe"
)

# Returns the input with `roles`: the names of the columns that each argument gave.
with_roles <- function(input, arguments) {
  input$roles <- list()
  for (role in names(Filter(Negate(is.null), arguments))) {
    value <- arguments[[role]]
    add <- if (names_columns(value, input)) with_named else with_given
    input <- add(input, role, value)
    if (role %in% c("guides", "subjects") && length(input$roles[[role]]) > 1) {
      refuse(role, " must be one column")
    }
  }
  input
}

names_columns <- function(value, input) {
  is.character(value) && is.null(attributes(value)) &&
    (length(value) != input$samples || all(value %in% column_names(input)))
}

column_names <- function(input) {
  c(names(input$columns), if (!input$across) c(names(input$categories), input$features))
}

with_named <- function(input, role, names) {
  unknown <- setdiff(names, column_names(input))
  if (length(unknown)) {
    refuse(
      role, " must name columns, or have a value for each of the ", input$samples, " samples. ",
      "There is no column '", unknown[1], "'; present: ", some(column_names(input))
    )
  }
  input$roles[[role]] <- names
  as_columns(input, names)
}

# Returns the input in which some columns of x are about the samples, and no longer features.
as_columns <- function(input, names) {
  for (name in intersect(names, c(names(input$categories), if (!input$across) input$features))) {
    if (name %in% names(input$categories)) {
      input$columns[[name]] <- input$categories[[name]]
      input$categories[[name]] <- NULL
    } else {
      place <- match(name, input$features)
      input$columns[[name]] <- input$values[, place]
      input$values <- input$values[, -place, drop = FALSE]
      input$features <- input$features[-place]
    }
  }
  input
}

with_given <- function(input, role, value) {
  if (is.null(dim(value))) {
    columns <- list(unname(value[places(input, names(value), length(value), role)]))
    names(columns) <- role
  } else {
    table <- as.data.frame(value, optional = TRUE)
    if (is.null(colnames(value))) names(table) <- paste0(role, seq_along(table))
    columns <- aligned(input, table, role)
  }
  for (name in intersect(names(columns), unlist(input$roles))) {
    if (!identical(columns[[name]], input$columns[[name]])) {
      refuse(role, " has a column '", name, "', and so has another argument; rename one")
    }
  }
  input$columns[names(columns)] <- columns
  input$roles[[role]] <- names(columns)
  input
}

# Returns the columns that the command is given: those with a role, those that `flags` name, and the
# groupings, since it says in a note if the clusters follow one.
shared_columns <- function(input, flags) {
  named <- c(unlist(input$roles), unlist(strsplit(as.character(flags), "[=,]")))
  is_grouping <- vapply(input$columns, function(column) {
    (is.factor(column) || is.character(column)) && length(unique(column)) <= input$samples / 2
  }, TRUE)
  is_result <- grepl("^tvs($|_)", names(input$columns))
  wanted <- names(input$columns) %in% named | (is_grouping & !is_result)
  input$columns[wanted & !names(input$columns) %in% names(input$categories)]
}

flags_of_roles <- function(input) {
  described <- input$columns[input$roles$describe]
  categories <- c(names(input$categories), names(Filter(Negate(is.numeric), described)))
  roles <- lapply(names(input$roles), function(role) {
    flag(role_flags[[role]], column_key(input$roles[[role]]))
  })
  c(unlist(roles), flag("categorical", column_key(categories)))
}

# Returns names that mean nothing special in a flag's list of columns.
column_key <- function(names) {
  sub("^(auto|)$", "\\1_", gsub(",", "\uff0c", as.character(names), fixed = TRUE))
}
