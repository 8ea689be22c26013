# References that use nothing of the package.

# The most pairs that use no point twice, and their least total. `costs` is Inf out of reach.
best_pairs <- function(costs) {
  if (nrow(costs) == 0) return(c(pairs = 0, cost = 0))
  with_partner <- lapply(which(is.finite(costs[1, ])), function(t) {
    best_pairs(costs[-1, -t, drop = FALSE]) + c(1, costs[1, t])
  })
  all <- do.call(rbind, c(list(best_pairs(costs[-1, , drop = FALSE])), with_partner))
  all[order(-all[, "pairs"], all[, "cost"])[1], ]
}

# The least total of any set of pairs that gives every point a partner.
best_cover <- function(costs) {
  chosen <- as.matrix(expand.grid(rep(list(0:1), length(costs))))
  covers <- function(ends) rowSums(chosen %*% outer(c(ends), seq_len(max(ends)), `==`) == 0) == 0
  min((chosen %*% c(costs))[covers(row(costs)) & covers(col(costs))])
}

# The distances from the treated rows of `x` to the others, by the covariance within the two.
mahalanobis_costs <- function(x, is_treated) {
  centred <- x - apply(x, 2, ave, is_treated)
  pooled <- crossprod(centred) / (nrow(x) - 2)
  from <- function(row) sqrt(mahalanobis(x[!is_treated, ], row, pooled))
  unname(t(apply(x[is_treated, ], 1, from)))
}
