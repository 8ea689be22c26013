# Matching on costs of the user's own.

match_costs <- function(matrix, ..., demand_s = NULL, demand_t = NULL, capacity_s = NULL,
                        capacity_t = NULL) {
  refuse_foreign(...names())
  bounds <- list(
    demand_s = demand_s, demand_t = demand_t, capacity_s = capacity_s, capacity_t = capacity_t
  )
  is_shared <- lengths(bounds) <= 1
  own <- function(name) if (!is_shared[[name]]) as_column(bounds[[name]], name)
  solved <- solve_watched(rust_match_points, list(
    s = list(demand = own("demand_s"), capacity = own("capacity_s")),
    t = list(demand = own("demand_t"), capacity = own("capacity_t")),
    options = as_options(c(list(...), bounds[is_shared])), costs = as_costs(matrix)
  ))
  structure(solved, class = "linematch_matching")
}

as_costs <- function(costs) {
  if (is.data.frame(costs)) costs <- as.matrix(costs)
  lent <- if (inherits(costs, "InfinitySparseMatrix")) {
    # optmatch stores only the pairs that are allowed.
    list(
      sizes = as.integer(costs@dimension), cells = costs@.Data, s = costs@rows, t = costs@cols,
      names = list(costs@rownames, costs@colnames)
    )
  } else if (is.matrix(costs) && (is.numeric(costs) || is.logical(costs)) && !is_integer64(costs)) {
    list(sizes = dim(costs), cells = costs, names = dimnames(costs))
  } else {
    refuse("the costs must be a matrix of numbers, or what optmatch's match_on() returns")
  }
  if (!is.double(lent$cells)) storage.mode(lent$cells) <- "double"
  lent
}

# Any names of rows and columns are looked up in the `ids`, which are the data's row names.
as_study_costs <- function(costs, ids) {
  if (is.null(costs)) return(NULL)
  lent <- as_costs(costs)
  rows_of <- function(own) if (length(own) > 0) match(own, ids, nomatch = 0L)
  c(lent, list(rows_s = rows_of(lent$names[[1]]), rows_t = rows_of(lent$names[[2]])))
}
