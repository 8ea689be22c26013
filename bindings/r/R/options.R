# The options that the calls share. The library checks their names and values.

# Each comes out as NULL, or as a list of doubles, logicals or texts: one for each time that it is
# set. A window's values are named by their columns.
as_options <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs a name, as in within = 0.1")
  }
  twice <- names(options)[duplicated(names(options))]
  if (length(twice) > 0) refuse(sprintf("%s is given twice", twice[1]))

  # CRAN allows no more unasked.
  if (is.null(options[["threads"]])) options$threads <- 2
  Map(as_option, options, names(options))
}

as_option <- function(value, name) {
  if (is.null(value)) return(NULL)
  # quantile() names its result by its level, and that is no column.
  if (length(value) == 1 && isTRUE(grepl("^[0-9.]+%$", names(value)))) value <- unname(value)
  if (name %in% c("within", "caliper", "before", "after")) return(as_windows(value, name))
  if (name == "type") return(as_types(value))
  if (!is_one_value(value)) {
    # If there is no such option, that is the fault to tell of.
    needs_of(stats::setNames(list(NULL), name))
    refuse(sprintf("%s must be one value, and not NA", name))
  }
  # On a distance a name reads as a column, and to go on would answer another question.
  if (name %in% c("radius", "offset", "penalty") && !all(names(value) %in% c("", name))) {
    advice <- "only within, caliper, before and after take one"
    refuse(sprintf("%s cannot be given for the column \"%s\"; %s", name, names(value), advice))
  }
  warn_of_names(value, name)
  list(plain_value(value))
}

as_windows <- function(value, name) {
  fault <- sprintf(
    "%s must be one value, or one for each column as in %s = c(age = 2), and not NA", name, name
  )
  if (!is.atomic(value) && !is.list(value) || length(value) == 0) refuse(fault)
  # Single brackets keep the class and the units of a vector.
  windows <- if (is.list(value)) value else lapply(seq_along(value), function(nth) value[nth])
  if (!all(vapply(windows, is_one_value, logical(1))) || anyNA(names(value))) refuse(fault)

  columns <- if (is.null(names(value))) character(length(value)) else names(value)
  # In list("0.2sd", c(age = 2)), the name is inside.
  inner <- vapply(windows, function(window) c(names(window), "")[1], character(1))
  columns <- ifelse(nzchar(columns), columns, inner)
  Map(warn_of_names, windows, columns)
  if (sum(columns == "") > 1) refuse(fault)
  stats::setNames(lapply(windows, plain_value), as_utf8(columns))
}

as_types <- function(value) {
  value <- unlist(value)
  if (!is.character(value) || is.null(names(value)) || anyNA(value)) {
    refuse("type must name its columns, as in type = c(region = \"category\")")
  }
  stats::setNames(as.list(as_utf8(unname(value))), as_utf8(names(value)))
}

is_one_value <- function(value) is.atomic(value) && length(value) == 1 && !is.na(value)

plain_value <- function(value) {
  if (inherits(value, "difftime")) return(sprintf("%.15gs", as.double(value, units = "secs")))
  if (is.logical(value)) return(as.logical(value))
  if (is.numeric(value) && !inherits(value, "integer64")) return(as.double(value))
  as_utf8(as.character(value))
}

# The arguments `on`, `during`, `differ` and `fit`, as options.
column_options <- function(on, during = NULL, differ = NULL, fit = NULL) {
  warn_of_names(on, "on")
  warn_of_names(fit, "fit")
  options <- list()
  if (!is.null(fit)) options$fit <- heading_list(fit, "fit")
  if (!is.null(on)) options$on <- heading_list(on, "on")
  if (!is.null(differ)) options$differ <- heading_list(differ, "differ")
  if (!is.null(during)) options$during <- heading_list(in_order_of_roles(during), "during")
  options
}

heading_list <- function(headings, argument) {
  if (!is.character(headings) || length(headings) == 0 || anyNA(headings)) {
    refuse(sprintf("%s must name columns, as in %s = c(\"x\", ...)", argument, argument))
  }
  as.list(as_utf8(unname(headings)))
}

in_order_of_roles <- function(during) {
  roles <- c("time", "start", "end")
  if (length(during) != 3 || !is.null(names(during)) && !setequal(names(during), roles)) {
    refuse("during must name three columns, in the order or with the names time, start and end")
  }
  if (is.null(names(during))) during else during[roles]
}

# What the library must be lent: whether a `position`, and which headings of `s` and of `t`.
# A fitted score is named so as to be none of the data's own `headings`.
needs_of <- function(options, headings = character()) {
  value_of(.Call(rust_needs, list(options = options, headings = as_utf8(headings))))
}

# The name of a column that is added beside those that are `taken`.
added_name <- function(usual, taken, options) {
  value_of(.Call(rust_added_name, list(usual = usual, taken = as_utf8(taken), options = options)))
}

# The argument to blame if there is no column with this heading.
argument_naming <- function(heading, options) {
  is_in <- function(values) heading %in% c(names(values), unlist(values))
  c(names(Filter(is_in, options)), "a window")[1]
}
