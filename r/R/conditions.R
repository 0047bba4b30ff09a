# Errors, warnings and notes, each with a class that a caller can catch.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = c("tvs_input_error", "tvs_error")))
}

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "tvs_error"))
}

# Signals what a command wrote to its standard error. A remark may take several lines.
relay <- function(text) {
  for (remark in strsplit(text, "\n(?=(note|warning): )", perl = TRUE)[[1]]) {
    words <- trimws(sub("^(note|warning): ", "", remark))
    if (startsWith(remark, "warning: ")) {
      warning(warningCondition(words, class = "tvs_warning"))
    } else if (startsWith(remark, "note: ")) {
      note <- simpleMessage(paste0(words, "\n"))
      class(note) <- c("tvs_note", class(note))
      message(note)
    }
  }
}

# Returns the first few names, for a message.
some <- function(names) {
  paste(c(utils::head(names, 8), if (length(names) > 8) "..."), collapse = ", ")
}
