# The two sides of match_points(), each as a list of columns with headings.

# A column with no name goes by its number, or by the other side's name if that has as many columns.
as_tables <- function(points) {
  if (is.null(dim(points$s)) && is.null(dim(points$t))) {
    return(list(s = list("1" = points$s), t = list("1" = points$t)))
  }
  tables <- Map(split_columns, points, names(points))
  is_as_wide <- length(tables$s) == length(tables$t)
  tables <- Map(function(own, other) {
    headings <- if (is.null(names(own)) && is_as_wide) names(other) else names(own)
    if (is.null(headings)) headings <- character(length(own))
    is_blank <- headings %in% c("", NA)
    headings[is_blank] <- which(is_blank)
    stats::setNames(own, headings)
  }, tables, rev(tables))
  # A number must mean the same column on both sides.
  order <- match(names(tables$s), names(tables$t))
  if (is_as_wide && setequal(order, seq_along(order))) tables$t <- tables$t[order]
  tables
}

split_columns <- function(x, side) {
  if (!is.data.frame(x) && !is.matrix(x)) return(list(x))
  if (ncol(x) == 0) refuse(sprintf("%s has no columns", side))
  if (is.data.frame(x)) return(as.list(x))
  stats::setNames(lapply(seq_len(ncol(x)), function(nth) x[, nth]), colnames(x))
}

# The columns of the distance if the user names none. A single column is a position instead.
shared_headings <- function(tables) {
  if (all(lengths(tables) == 1)) return(NULL)
  headings <- lapply(tables, names)
  if (length(tables$s) != length(tables$t) || !setequal(headings$s, headings$t)) {
    listed <- vapply(headings, toString, character(1), width = 200)
    refuse(sprintf(
      "s and t must have the same columns unless on picks some, but s has (%s) and t has (%s)",
      listed[1], listed[2]
    ))
  }
  headings$s
}

# Numbers of columns become headings. Whatever else is left for column_options() to judge.
as_headings <- function(columns) {
  if (is.numeric(columns)) stats::setNames(as.character(columns), names(columns)) else columns
}

# The position and the named columns that the library needs of one side.
columns_of_side <- function(table, side, needs, options) {
  lend <- function(heading) {
    is_number <- !heading %in% names(table) && heading %in% seq_along(table)
    values <- if (is_number) {
      table[[as.integer(heading)]]
    } else {
      pick(table, heading, argument_naming(heading, options), side)
    }
    as_column(values, heading, side)
  }
  if (length(c(needs$s, needs$t)) == 0) return(list(position = as_column(table[[1]], side)))
  list(position = if (needs$position) lend(names(table)), named = lapply(needs[[side]], lend))
}
