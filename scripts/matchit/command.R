# What the comparisons with MatchIt share. Each is run from the project's root.

# The rows of `linematch solve --format groups`, or its JSON.
linematch <- function(file, flags, format, position = "score") {
  binary <- Sys.getenv("LINEMATCH", "target/debug/linematch")
  columns <- c("--side treat", sprintf("--position %s", position))
  words <- c("solve", shQuote(file), columns, "--format", format, flags)
  output <- system2(binary, words, stdout = TRUE, stderr = FALSE)
  stopifnot(is.null(attr(output, "status")))
  if (format == "json") jsonlite::fromJSON(output) else read.csv(text = output)
}

read_study <- function(file) {
  read.csv(file, comment.char = "#")
}
