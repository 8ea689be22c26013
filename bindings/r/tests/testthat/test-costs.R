test_that("a matrix is matched at the least cost of all permutations", {
  set.seed(1)
  orders <- as.matrix(expand.grid(rep(list(1:4), 4)))
  orders <- orders[apply(orders, 1, anyDuplicated) == 0, ]
  for (trial in 1:20) {
    costs <- matrix(sample(-9:9, 16, replace = TRUE), 4)
    totals <- apply(orders, 1, function(order) sum(costs[cbind(1:4, order)]))
    matching <- match_costs(costs, ratio = 1)
    expect_equal(matching$cost, min(totals))
    expect_equal(matching$distance, costs[cbind(matching$s, matching$t)])
    expect_equal(match_costs(costs, ratio = 1, maximize = TRUE, partial = TRUE)$cost, max(totals))
  }
  expect_equal(match_costs(rbind(1:3, 4:6), capacity_s = c(1, 2))$cost, 12)
})

test_that("bad costs are refused by their place", {
  expect_error(match_costs(rbind(c(1, 2), c(NA, 3))), "row 2 and column 1 is NaN")
  expect_error(match_costs(matrix("a")), "matrix of numbers")
  expect_error(match_costs(rbind(c(1, Inf), c(2, Inf))), "column 2", class = "linematch_error")
  expect_error(match_points(1, 2, costs = matrix(1)), "match_costs")
})

test_that("a study finds the names of its costs among the row names", {
  data <- data.frame(treat = c(1, 0, 1, 0), age = 1:4, row.names = c("a", "x", "b", "y"))
  costs <- rbind(b = c(y = 1, x = 9), a = c(y = 9, x = 2))
  expect_equal(match_study(data, "treat", costs = costs)$pairs$t, c(2, 4))
  expect_equal(match_study(treat ~ age, data, costs = unname(costs)[2:1, ])$pairs$t, c(4, 2))
  rownames(costs)[2] <- "w"
  expect_error(match_study(data, "treat", costs = costs), "row 2 of the costs is not the id")
})

test_that("the totals are those of optmatch", {
  skip_if_not_installed("optmatch")
  data <- get(utils::data("nuclearplants", package = "optmatch", envir = environment()))
  dense <- optmatch::match_on(pr ~ t1 + t2 + cap, data = data)
  blocked <- dense + optmatch::exactMatch(pr ~ pt, data = data)
  for (costs in list(dense, blocked, dense + optmatch::caliper(dense, 2.5))) {
    total <- function(groups) sum(unlist(optmatch::matched.distances(groups, costs)))
    full <- optmatch::fullmatch(costs, data = data, tol = 1e-7)
    expect_equal(match_study(data, "pr", costs = costs, partial = TRUE)$cost, total(full))
    paired <- optmatch::pairmatch(costs, data = data, tol = 1e-7)
    expect_equal(match_study(data, "pr", costs = costs, ratio = 1)$cost, total(paired))
  }
})
