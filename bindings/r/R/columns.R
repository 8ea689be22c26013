# Vectors as the library borrows them. A plain double vector is not copied.

# `frame` is the name of the argument that holds the column, if one does.
as_column <- function(x, name, frame = NULL) {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  title <- if (is.null(frame)) name else sprintf("the column \"%s\" of %s", name, frame)
  if (is.null(x) || !is.atomic(x) || length(x) != NROW(x)) {
    refuse(sprintf("%s must be a vector, not of class %s", title, class(x)[1]))
  }
  c(list(name = as_utf8(name), frame = frame), cells_of(x, title))
}

cells_of <- function(x, title) {
  if (is.factor(x) || is.character(x)) return(labels_of(x))
  if (inherits(x, "difftime")) units(x) <- "secs"
  kind <- intersect(c("integer64", "Date", "POSIXct", "difftime"), .class2(x))
  if (length(kind) > 0) return(list(kind = kind[1], cells = as.double(unclass(x))))
  if (!is.numeric(x) && !is.logical(x)) {
    refuse(sprintf("%s must hold numbers or times, not values of class %s", title, class(x)[1]))
  }
  if (is.double(x)) return(list(kind = "double", cells = as.double(x)))
  list(kind = "integer", cells = as.integer(x))
}

labels_of <- function(x) {
  x <- as.character(x)
  labels <- unique(x[!is.na(x)])
  list(kind = "labels", labels = as_utf8(labels), cells = match(x, labels) - 1L)
}

# savvy would read any text that is not UTF-8 as empty, and so make different labels equal.
as_utf8 <- function(x) {
  iconv(enc2utf8(x), "UTF-8", "UTF-8", sub = "byte")
}

# A POSIXct is a double, which holds a microsecond only roughly and nothing finer. So it is rounded,
# unless the user gives `decimals`. Returns the frames and the options in one list.
to_microseconds <- function(frames, options) {
  if ("decimals" %in% names(options)) return(c(frames, list(options = options)))
  is_time <- function(column) identical(column$kind, "POSIXct")
  # An infinite time has no integer.
  in_integers <- function(column) {
    if (!is_time(column) || any(abs(column$cells) > 9e12, na.rm = TRUE)) return(column)
    list(
      name = column$name, frame = column$frame, kind = "microseconds",
      cells = round(column$cells * 1e6)
    )
  }
  if (any(vapply(frames, function(frame) length(frame$named) > 0, logical(1)))) {
    # The option would round the other columns too.
    for (nth in seq_along(frames)) {
      frames[[nth]]$position <- in_integers(frames[[nth]]$position)
      frames[[nth]]$named <- lapply(frames[[nth]]$named, in_integers)
    }
  } else if (any(vapply(frames, function(frame) is_time(frame$position), logical(1)))) {
    options$decimals <- list(6)
  }
  c(frames, list(options = options))
}

# A named list of the vectors of `data`, as columns.
as_columns <- function(vectors) {
  lapply(seq_along(vectors), function(nth) as_column(vectors[[nth]], names(vectors)[nth], "data"))
}

# The vectors of `data` that an argument names.
picked <- function(data, names, argument) {
  if (!is.null(names) && !is.character(names)) {
    refuse(sprintf("%s must name columns of data, as in %s = \"name\"", argument, argument))
  }
  warn_of_names(names, argument)
  sapply(unique(names), function(name) pick(data, name, argument), simplify = FALSE)
}

without_repeats <- function(vectors) vectors[!duplicated(names(vectors))]

column_named <- function(data, name, argument) {
  if (!is.null(name)) as_column(pick(data, name, argument), name, "data")
}

# `frame` is the name of the argument that `data` is.
pick <- function(data, name, argument, frame = "data") {
  if (!is.character(name) || length(name) != 1) {
    refuse(sprintf("%s must name one column of data, as in %s = \"name\"", argument, argument))
  }
  warn_of_names(name, argument)
  found <- sum(names(data) == name, na.rm = TRUE)
  if (found != 1) {
    among <- toString(names(data), width = 400)
    count <- if (found == 0) "no column" else "several columns"
    refuse(sprintf("%s: %s has %s \"%s\" among %s", argument, frame, count, name, among))
  }
  data[[name]]
}

# The columns of `data` and `more` in one list, in which the latter hide any of the same name.
overlaid <- function(data, more) c(more, as.list(data)[!names(data) %in% names(more)])

# A factor with no idle level, or else doubles.
as_covariate <- function(x) {
  if (is.factor(x) || is.character(x)) return(factor(x, ordered = FALSE))
  # Until bit64 is loaded, as.double() gives the bits of its integers.
  if (is_integer64(x)) loadNamespace("bit64")
  as.double(x)
}
