# Matching vectors.

match_points <- function(s, t, ..., demand_s = NULL, demand_t = NULL,
                         capacity_s = NULL, capacity_t = NULL) {
  bounds <- list(
    demand_s = demand_s, demand_t = demand_t, capacity_s = capacity_s, capacity_t = capacity_t
  )
  # A bound for each point is a column. One for all goes among the options.
  is_shared <- vapply(bounds, function(bound) is.null(bound) || length(bound) == 1, logical(1))
  own <- Map(as_column, bounds[!is_shared], names(bounds)[!is_shared])
  positions <- list(as_column(s, "s"), as_column(t, "t"))

  matching <- value_of(.Call(rust_match_points, list(
    s = list(position = positions[[1]], demand = own$demand_s, capacity = own$capacity_s),
    t = list(position = positions[[2]], demand = own$demand_t, capacity = own$capacity_t),
    options = as_options(c(list(...), bounds[is_shared]), positions)
  )))
  structure(matching, class = "linematch_matching")
}

print.linematch_matching <- function(x, ...) {
  cat(sprintf(
    "Pairs: %d, of total distance %s. Unmatched: %d of s, %d of t.\n",
    length(x$s), format(x$cost), length(x$unmatched_s), length(x$unmatched_t)
  ))
  shown <- seq_len(min(length(x$s), 10))
  if (length(shown) > 0) {
    print(data.frame(s = x$s[shown], t = x$t[shown], distance = x$distance[shown]), ...)
  }
  if (length(x$s) > length(shown)) cat("and", length(x$s) - length(shown), "more\n")
  invisible(x)
}
