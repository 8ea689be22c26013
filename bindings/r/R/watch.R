# Interrupts and progress during a long solve.

# Calls a solver of src/rust/src/lib.rs, which calls `watch` about ten times a second.
solve_watched <- function(solver, arguments, shows_progress = interactive() || isatty(stderr())) {
  line <- ""
  clear <- function(...) {
    if (nzchar(line)) cat("\r", strrep(" ", nchar(line)), "\r", sep = "", file = stderr())
    line <<- ""
  }
  arguments$watch <- function(share) {
    .Call(rust_check_interrupt)
    if (shows_progress) {
      line <<- sprintf("Matching: %3.0f%%", floor(100 * share))
      cat("\r", line, sep = "", file = stderr())
    }
  }
  # R moves to a new line before it unwinds, so on.exit() would clear the wrong one.
  reply <- withCallingHandlers(.Call(solver, arguments), condition = clear)
  clear()
  value_of(reply)
}
