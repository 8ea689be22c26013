# Errors and warnings, from R and from Rust.

refuse <- function(message, kind = "input", ...) {
  classes <- c(sprintf("linematch_%s_error", kind), "linematch_error")
  stop(errorCondition(message, ..., class = classes))
}

# Signals whatever a function of src/rust/src/lib.rs has had to say.
value_of <- function(reply) {
  if (!is.null(reply$refusal)) do.call(refuse, reply$refusal)
  for (note in reply$notes) warning(warningCondition(note, class = "linematch_warning"))
  reply$value
}
