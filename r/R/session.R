# The one child process, `tvs serve`, that runs every command.
#
# Base R can hold only one end of a child's pipes. So requests go down its input, and its replies go
# to a file. Waiting on that file can be interrupted, where a read from a pipe could not.

# The session of each R process. A forked process must neither use its parent's nor close it.
sessions <- new.env()

bad_input <- 2L
poll_seconds <- 0.005

.onLoad <- function(libname, pkgname) {
  reg.finalizer(sessions, function(unused) end_session(), onexit = TRUE)
}

.onUnload <- function(libpath) {
  end_session()
}

#' Whether the tvs command can be found
#'
#' The package runs the `tvs` command, which needs Java 17 or later. It is the program that the
#' environment variable `TVS_COMMAND` names, or else `tvs` on the `PATH`.
#'
#' One Java process serves the R session, so only the first fit waits for Java to start. It ends
#' with R, or on an interrupt. The next call starts another, as it does after a change of working
#' directory, `TVS_COMMAND`, `TVS_JAVA_OPTS`, `TVS_CLASSPATH` or `JAVA_HOME`. To give it more
#' memory, call `Sys.setenv(TVS_JAVA_OPTS = "-Xmx16g")`.
#'
#' @return `TRUE` or `FALSE`.
#' @examples
#' tvs_available()
#' @export
tvs_available <- function() {
  nzchar(find_launcher())
}

find_launcher <- function() {
  named <- Sys.getenv("TVS_COMMAND")
  unname(Sys.which(if (nzchar(named)) path.expand(named) else "tvs"))
}

require_launcher <- function() {
  if (!tvs_available()) {
    named <- Sys.getenv("TVS_COMMAND")
    fail(
      if (nzchar(named)) paste0("TVS_COMMAND is ", named, ", which is not a program. "),
      if (!nzchar(named)) "The tvs command is not on the PATH. ",
      "Install Java 17 or later, unpack the tvs archive, and then put its bin folder on the PATH ",
      "or call Sys.setenv(TVS_COMMAND = \"FOLDER/bin/tvs\")."
    )
  }
  find_launcher()
}

# Returns what a child takes from this process when it starts.
surroundings <- function() {
  c(getwd(), find_launcher(), Sys.getenv(c("TVS_JAVA_OPTS", "TVS_CLASSPATH", "JAVA_HOME")))
}

process_key <- function() {
  as.character(Sys.getpid())
}

start_session <- function() {
  launcher <- require_launcher()
  session <- new.env()
  session$surroundings <- surroundings()
  session$replies <- tempfile("tvs-replies")
  session$log <- tempfile("tvs-log")
  session$read <- 0
  file.create(session$replies)
  replies <- shQuote(session$replies)
  serve <- paste(shQuote(launcher), "serve >>", replies, "2>", shQuote(session$log))
  ended <- paste("echo tvs-ended >>", replies)
  # The child ignores the terminal's Ctrl-C, which may be meant for other work.
  line <- if (.Platform$OS.type == "windows") {
    paste("call", serve, "&", ended)
  } else {
    paste("trap '' INT;", serve, ";", ended)
  }
  session$requests <- pipe(line, "wb")
  sessions[[process_key()]] <- session
  await_reply(session)
  session
}

# closeAllConnections() closes ours too, and its number may then go to another.
is_connected <- function(session) {
  number <- as.integer(session$requests)
  number %in% getAllConnections() &&
    identical(attr(getConnection(number), "conn_id"), attr(session$requests, "conn_id"))
}

is_running <- function(session) {
  is_connected(session) && !any(startsWith(unread_lines(session), "tvs-ended"))
}

end_session <- function() {
  session <- sessions[[process_key()]]
  if (is.null(session)) {
    return(invisible())
  }
  rm(list = process_key(), envir = sessions)
  if (is_running(session)) {
    # Another child of R may have inherited the pipe, so closing it is not enough.
    try(send(session, character()), silent = TRUE)
  }
  if (is_connected(session)) {
    suppressWarnings(try(close(session$requests), silent = TRUE))
  }
  unlink(c(session$replies, session$log))
}

current_session <- function() {
  session <- sessions[[process_key()]]
  if (!is.null(session) && is_running(session) && identical(session$surroundings, surroundings())) {
    return(session)
  }
  end_session()
  start_session()
}

send <- function(session, arguments) {
  words <- vapply(enc2utf8(arguments), function(word) jsonlite::base64_enc(charToRaw(word)), "")
  writeLines(paste(gsub("\\s", "", words), collapse = " "), session$requests)
  flush(session$requests)
}

# Returns the whole lines that the child has written since the last reply.
unread_lines <- function(session) {
  size <- file.size(session$replies)
  if (is.na(size)) {
    return("tvs-ended")
  }
  if (size == session$read) {
    return(character())
  }
  replies <- file(session$replies, "rb")
  on.exit(close(replies))
  seek(replies, session$read)
  bytes <- readBin(replies, "raw", size - session$read)
  whole <- bytes[seq_len(max(0, which(bytes == charToRaw("\n"))))]
  strsplit(rawToChar(whole), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
}

# Returns a command's exit code and its standard error. The JVM's own logging may share the file.
await_reply <- function(session) {
  repeat {
    lines <- unread_lines(session)
    at <- match(TRUE, startsWith(lines, "tvs-reply "))
    if (!is.na(at)) {
      session$read <- session$read + sum(nchar(lines[seq_len(at)], "bytes") + 1)
      words <- c(strsplit(lines[at], " ", fixed = TRUE)[[1]], "")
      text <- rawToChar(jsonlite::base64_dec(words[3]))
      Encoding(text) <- "UTF-8"
      return(list(exit = as.integer(words[2]), text = gsub("\r\n", "\n", text, fixed = TRUE)))
    }
    if (any(startsWith(lines, "tvs-ended"))) {
      said <- if (file.exists(session$log)) readLines(session$log, warn = FALSE)
      fail(trimws(paste("The tvs command ended.", paste(sub("^tvs: ", "", said), collapse = "\n"))))
    }
    Sys.sleep(poll_seconds)
  }
}

# Runs a command, and returns its notes and warnings. `names` has what the user calls each
# temporary file, by its path.
run_command <- function(arguments, names) {
  reply <- NULL
  # With no reply there was an interrupt or a failure, and the work must stop.
  on.exit(if (is.null(reply)) end_session())
  session <- current_session()
  send(session, arguments)
  reply <- await_reply(session)
  text <- reply$text
  for (path in names(names)) {
    text <- gsub(path, names[[path]], text, fixed = TRUE)
  }
  if (reply$exit != 0) {
    signal <- if (reply$exit == bad_input) refuse else fail
    signal(trimws(sub("^tvs: ", "", text)))
  }
  text
}

# Returns a new folder, spelt as Java will spell it in a message.
new_folder <- function() {
  folder <- tempfile("tvs")
  dir.create(folder, mode = "0700")
  normalizePath(folder)
}

inside <- function(folder, name) {
  paste(folder, name, sep = if (.Platform$OS.type == "windows") "\\" else "/")
}
