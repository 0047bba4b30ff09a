# An input, written as the folder of binary arrays that the command reads.

# The command takes these spellings for a missing class, as it must in files. R has NA for that, so
# a level such as the region "NA" gets an invisible mark, which the results lose again.
spelt_as_missing <- "^\\s*(n/?a|nan|null|<na>|#n/a|\\?)\\s*$"
invisible_mark <- "\u2060"

# writeBin takes less than 2 GB at a time.
block_length <- 2^26

write_input <- function(input, folder, flags) {
  dir.create(file.path(folder, "x"), recursive = TRUE)
  write_values(input, file.path(folder, "x"))
  columns <- c(input$categories, shared_columns(input, flags))
  is_class <- names(columns) %in% c(input$roles$guides, input$roles$describe)
  coded <- unname(Map(encode, columns, column_key(names(columns)), is_class))
  if (length(coded)) {
    codes <- unlist(lapply(coded, `[[`, "codes"))
    write_npy(codes, file.path(folder, "codes.npy"), c(length(coded), input$samples))
  }
  names <- list(
    samples = sample_keys(input), features = feature_keys(input),
    columns = lapply(coded, `[`, c("name", "levels"))
  )
  write_text(jsonlite::toJSON(names), file.path(folder, "tvs-names.json"))
}

# Results are matched by these, so they must differ. The command numbers blank features itself.
sample_keys <- function(input) {
  usable <- !is.null(input$ids) && !anyDuplicated(input$ids) && !anyNA(input$ids) &&
    all(nzchar(input$ids))
  if (usable) as.character(input$ids) else as.character(seq_len(input$samples))
}

feature_keys <- function(input) {
  if (is.null(input$features)) {
    return(character(dim(input$values)[if (input$across) 1 else 2]))
  }
  numbered(input$features)
}

# Names blank and repeated features as the command does.
numbered <- function(names) {
  blank <- is.na(names) | !nzchar(names)
  make.unique(replace(as.character(names), blank, sprintf("f%d", which(blank))))
}

encode <- function(column, name, is_class) {
  distinct <- unique(column[!is.na(column)])
  levels <- spell(distinct)
  marked <- is_class & grepl(spelt_as_missing, levels, ignore.case = TRUE)
  levels[marked] <- paste0(levels[marked], invisible_mark)
  list(name = jsonlite::unbox(name), levels = levels, codes = match(column, distinct, nomatch = 0L))
}

# Fifteen digits read well, and seventeen are used where fewer would change the number.
spell <- function(values) {
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  numbers <- as.numeric(values)
  short <- sprintf("%.15g", numbers)
  changed <- which(as.numeric(short) != numbers)
  replace(short, changed, sprintf("%.17g", numbers[changed]))
}

# Writes the files of an unpacked .npz. R's columns are then the command's rows, if need be by a
# transpose, so that it can map large data as they lie.
write_values <- function(input, folder) {
  values <- if (input$across) input$values else Matrix::t(input$values)
  shape <- rev(dim(values))
  if (is.matrix(values)) {
    return(write_npy(values, file.path(folder, "data.npy"), shape))
  }
  write_npy(values@x, file.path(folder, "data.npy"))
  write_npy(values@i, file.path(folder, "indices.npy"))
  write_npy(values@p, file.path(folder, "indptr.npy"))
  write_npy(shape, file.path(folder, "shape.npy"))
  writeBin(c(npy_header("|S3", 1), charToRaw("csr")), file.path(folder, "format.npy"))
}

write_npy <- function(values, path, shape = length(values)) {
  # Only a double has a missing value that Java knows.
  whole <- !is.double(values) && !anyNA(values)
  convert <- if (whole) as.integer else as.double
  out <- file(path, "wb")
  on.exit(close(out))
  writeBin(npy_header(if (whole) "<i4" else "<f8", shape), out)
  if (length(values) <= block_length) {
    return(writeBin(convert(values), out, endian = "little"))
  }
  for (from in seq(1, length(values), by = block_length)) {
    block <- values[from:min(length(values), from + block_length - 1)]
    writeBin(convert(block), out, endian = "little")
  }
}

# Version 1.0 of NumPy's format, whose header is padded to 128 bytes here.
npy_header <- function(type, shape) {
  sizes <- paste0(sprintf("%.0f", as.numeric(shape)), ",", collapse = " ")
  text <- sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", type, sizes)
  c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0, 118, 0)), charToRaw(sprintf("%-117s\n", text)))
}

write_text <- function(text, path) {
  writeBin(charToRaw(enc2utf8(text)), path)
}
