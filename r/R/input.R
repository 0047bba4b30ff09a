# What the user gave, as samples, features and columns about the samples.
#
# An input is a list of
# - values: a matrix of numbers, dense or sparse
# - across: whether `values` has a sample in each column, and not in each row
# - categories: the features that are not numbers, as a list of columns
# - columns: a list of columns about the samples
# - ids, features: the names of the samples and of the columns of numbers, or NULL
# - samples: their number

as_input <- function(x, assay = NULL) {
  container <- container_of(x)
  if (!is.null(container)) {
    values <- container$values(x, assay)
    return(matrix_input(values, across = TRUE, columns = as.list(container$columns(x))))
  }
  if (!is.null(assay)) {
    refuse("assay applies to a SummarizedExperiment, an ExpressionSet or a Seurat object")
  }
  if (is.data.frame(x)) frame_input(x) else matrix_input(x, across = FALSE, columns = list())
}

matrix_input <- function(x, across, columns) {
  if (length(dim(x)) != 2) {
    refuse(
      "x must be a matrix, a data frame, a SummarizedExperiment, an ExpressionSet or a Seurat ",
      "object, and not of the class ", class(x)[1]
    )
  }
  values <- if (is_sparse(x)) as_compressed(x) else as.matrix(x)
  if (is.matrix(values) && !is.numeric(values) && !is.logical(values)) {
    refuse("x is a matrix of the type ", typeof(values), "; give numbers, or a data frame")
  }
  margins <- if (across) 2:1 else 1:2
  list(
    values = values, across = across, categories = list(), columns = columns,
    ids = dimnames(x)[[margins[1]]], features = dimnames(x)[[margins[2]]],
    samples = dim(x)[margins[1]]
  )
}

is_sparse <- function(x) {
  methods::is(x, "sparseMatrix") ||
    (methods::is(x, "DelayedMatrix") && getExportedValue("DelayedArray", "is_sparse")(x))
}

as_compressed <- function(x) {
  Reduce(methods::as, c("CsparseMatrix", "generalMatrix", "dMatrix"), x)
}

frame_input <- function(x) {
  if (!all(dim(x))) {
    refuse("x has no data: ", nrow(x), " rows and ", ncol(x), " columns")
  }
  columns <- as.list(x)
  names(columns) <- make.unique(names(x))
  is_number <- as.logical(Map(holds_numbers, columns, names(columns)))
  values <- vapply(columns[is_number], as_numbers, numeric(nrow(x)))
  dim(values) <- c(nrow(x), sum(is_number))
  list(
    values = values, across = FALSE, categories = columns[!is_number], columns = list(),
    ids = row.names(x), features = names(columns)[is_number], samples = nrow(x)
  )
}

holds_numbers <- function(column, name) {
  numbers <- is.numeric(column) || inherits(column, c("logical", "Date", "POSIXct", "difftime"))
  if (!is.null(dim(column)) || !any(numbers, is.factor(column), is.character(column))) {
    refuse("the column '", name, "' of x is a ", class(column)[1], "; give numbers or categories")
  }
  numbers
}

# A time is read as the command reads a date: in days since 1970-01-01.
as_numbers <- function(column) {
  if (inherits(column, "POSIXct")) as.numeric(column) / 86400 else as.numeric(column)
}

# Returns the input with the columns of a data frame, or of a list of them.
with_metadata <- function(input, metadata) {
  tables <- if (is.null(dim(metadata))) metadata else list(metadata)
  given <- character()
  for (table in tables) {
    if (length(dim(table)) != 2) {
      refuse("metadata must be a data frame, or a list of them")
    }
    columns <- aligned(input, as.data.frame(table, optional = TRUE), "metadata")
    for (name in intersect(names(columns), given)) {
      if (!identical(as.character(columns[[name]]), as.character(input$columns[[name]]))) {
        refuse("metadata has two columns '", name, "', with different values")
      }
    }
    input$columns[names(columns)] <- columns
    given <- c(given, names(columns))
  }
  input
}

# Returns the columns of a data frame in the order of the samples. It is joined by its row names if
# they are text and so are the samples' names, and is otherwise taken in its order.
aligned <- function(input, table, argument) {
  rows <- if (is.character(attr(table, "row.names"))) row.names(table)
  shuffled <- setequal(row.names(table), input$ids) && !identical(row.names(table), input$ids)
  if (is.null(rows) && shuffled) {
    refuse(argument, " has the row numbers of the samples in another order; put it in theirs")
  }
  named <- !is.null(input$ids) && !identical(input$ids, as.character(seq_len(input$samples)))
  if (named && length(rows) && !any(rows %in% input$ids)) {
    refuse(argument, " has the row names ", some(rows), ", but the samples are ", some(input$ids))
  }
  lapply(table, `[`, places(input, rows, nrow(table), argument))
}

places <- function(input, names, count, argument) {
  if (!identical(names, input$ids) && any(names %in% input$ids)) {
    if (anyDuplicated(input$ids) || anyDuplicated(names)) {
      refuse(argument, " cannot be matched to the samples by name, since a name is used twice")
    }
    return(match(input$ids, names))
  }
  if (count != input$samples) {
    refuse(argument, " has ", count, " values, but there are ", input$samples, " samples")
  }
  seq_len(count)
}
