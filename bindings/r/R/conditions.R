# Errors and warnings, from R and from Rust.

refuse <- function(message, kind = "input", ...) {
  classes <- c(sprintf("linematch_%s_error", kind), "linematch_error")
  stop(errorCondition(message, ..., class = classes))
}

warn <- function(message) warning(warningCondition(message, class = "linematch_warning"))

# A stray name is mostly harmless, as in ratio = plan["k"], so it is no error.
warn_of_names <- function(value, argument) {
  if (is.null(names(value))) return()
  names <- setdiff(names(value), c("", argument))
  if (length(names) == 0) return()
  warn(sprintf("the name \"%s\" in %s has no effect; unname() drops it", names[1], argument))
}

# Signals whatever a function of src/rust/src/lib.rs has had to say.
value_of <- function(reply) {
  if (!is.null(reply$refusal)) do.call(refuse, reply$refusal)
  for (note in reply$notes) warn(note)
  reply$value
}
