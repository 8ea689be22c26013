# Matching vectors, and the rows of matrices.

match_points <- function(s, t, ..., on = NULL, during = NULL, differ = NULL, demand_s = NULL,
                         demand_t = NULL, capacity_s = NULL, capacity_t = NULL) {
  refuse_foreign(...names())
  if ("fit" %in% ...names()) refuse("fit is for match_study()")
  if ("costs" %in% ...names()) refuse("costs are for match_costs() and match_study()")
  bounds <- list(
    demand_s = demand_s, demand_t = demand_t, capacity_s = capacity_s, capacity_t = capacity_t
  )
  # A bound for each point is a column. One for all goes among the options.
  is_shared <- vapply(bounds, function(bound) is.null(bound) || length(bound) == 1, logical(1))
  options <- as_options(c(list(...), bounds[is_shared]))
  if (!is.null(options[["rename_t"]])) refuse("rename_t is for files; rename the column of t")

  points <- list(s = s, t = t)
  tables <- as_tables(points)
  if (is.null(on)) on <- shared_headings(tables)
  options <- c(options, column_options(as_headings(on), as_headings(during), as_headings(differ)))
  needs <- needs_of(options)
  if (needs$position && any(lengths(tables) > 1)) {
    refuse(paste(
      "points with several columns have no position for offset, logit or a window without a name;",
      "give radius, or name the column as in within =",
      sprintf("c(\"%s\" = 2)", names(tables$s)[1])
    ))
  }

  frame_of <- function(side) {
    own <- function(bound) {
      name <- paste(bound, side, sep = "_")
      if (!is_shared[[name]]) own_bounds(bounds[[name]], name, points[[side]], side)
    }
    columns <- columns_of_side(tables[[side]], side, needs, options)
    c(columns, list(demand = own("demand"), capacity = own("capacity")))
  }
  frames <- lapply(c(s = "s", t = "t"), frame_of)
  matching <- solve_watched(rust_match_points, to_microseconds(frames, options))
  structure(matching, class = "linematch_matching")
}

own_bounds <- function(bounds, name, points, side) {
  labels <- if (is.null(dim(points))) names(points) else rownames(points)
  if (!is.null(names(bounds)) && !is.null(labels) && !identical(names(bounds), labels)) {
    warn(sprintf("%s is taken in the order of %s, though its names are not the same", name, side))
  }
  as_column(bounds, name)
}

print.linematch_matching <- function(x, ...) {
  require_known("print() of a matching", ...names(), printing_arguments())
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
