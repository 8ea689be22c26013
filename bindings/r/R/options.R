# The options that the calls share. The library checks their names and values.

# Each comes out as NULL, or as one double, logical or text.
as_options <- function(options, positions = list()) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs a name, as in within = 0.1")
  }
  twice <- names(options)[duplicated(names(options))]
  if (length(twice) > 0) refuse(sprintf("%s is given twice", twice[1]))

  # CRAN allows no more unasked.
  if (is.null(options[["threads"]])) options$threads <- 2
  # A POSIXct is a double, which holds a microsecond only roughly and nothing finer.
  has_times <- any(vapply(positions, function(it) it$kind == "POSIXct", logical(1)))
  if (has_times && !"decimals" %in% names(options)) options$decimals <- 6
  Map(as_option, options, names(options))
}

as_option <- function(value, name) {
  if (is.null(value)) return(NULL)
  if (!is.atomic(value) || length(value) != 1 || is.na(value)) {
    refuse(sprintf("%s must be one value, and not NA", name))
  }
  plain_value(value)
}

plain_value <- function(value) {
  if (inherits(value, "difftime")) return(sprintf("%.15gs", as.double(value, units = "secs")))
  if (is.logical(value)) return(as.logical(value))
  if (is.numeric(value) && !inherits(value, "integer64")) return(as.double(value))
  as_utf8(as.character(value))
}
