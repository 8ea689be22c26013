# The most pairs among the sets that keep every bound, or any number, and their least total.
brute_force <- function(s, t, demand, capacity_s, capacity_t, within = Inf) {
  pairs <- expand.grid(s = seq_along(s), t = seq_along(t))
  lengths <- abs(s[pairs$s] - t[pairs$t])
  chosen <- as.matrix(expand.grid(rep(list(0:1), nrow(pairs))))
  keeps <- function(ends, capacity) {
    degrees <- t(chosen %*% outer(ends, seq_along(capacity), `==`))
    colSums(degrees < demand | degrees > capacity) == 0
  }
  is_valid <- keeps(pairs$s, capacity_s) & keeps(pairs$t, capacity_t) &
    chosen %*% (lengths > within) == 0
  if (demand == 0) is_valid <- is_valid & rowSums(chosen) == max(rowSums(chosen)[is_valid])
  min(Inf, (chosen %*% lengths)[is_valid])
}

test_that("totals equal those of trying every set of pairs", {
  set.seed(1)
  totals <- replicate(150, {
    s <- sample(0:12, sample(3, 1), replace = TRUE)
    t <- sample(0:48, sample(4, 1), replace = TRUE) / 4
    of_s <- sample(3, length(s), replace = TRUE)
    of_t <- sample(2, length(t), replace = TRUE)
    full <- tryCatch(
      match_points(s, t, capacity_s = of_s, capacity_t = of_t)$cost,
      linematch_infeasible_error = function(error) Inf
    )
    expect_identical(full, brute_force(s, t, 1, of_s, of_t))

    near <- match_points(s, t, ratio = 1, within = 3)
    expect_identical(near$cost, brute_force(s, t, 0, of_s^0, of_t^0, within = 3))
    expect_identical(near$distance, abs(s[near$s] - t[near$t]))
    expect_identical(sort(c(near$t, near$unmatched_t)), seq_along(t))
    full
  })
  expect_setequal(is.finite(totals), c(TRUE, FALSE))
})

test_that("dates count in days, and times in seconds whatever their zone", {
  days <- match_points(as.Date("2024-02-28"), as.Date(c("2024-03-01", "2024-03-09")), within = "3d")
  expect_identical(unclass(days)[c("s", "t", "cost")], list(s = 1L, t = 1L, cost = 2))

  noon <- as.POSIXct("2024-06-01 12:00:00", tz = "UTC")
  there <- as.POSIXlt("2024-06-01 08:01:00", tz = "America/New_York")
  expect_identical(match_points(noon, there, within = as.difftime(1, units = "mins"))$cost, 60)
  expect_identical(match_points(noon + 0.1, noon + 0.15, within = "50ms")$cost, 0.05)
  hour <- as.difftime(1, units = "hours")
  expect_identical(match_points(hour, as.difftime(59, units = "mins"))$cost, 60)
  expect_error(match_points(noon, Sys.Date()), "s has times in a zone, but t has dates")
})

test_that("doubles are on the edge as they are printed, unless they are exact", {
  expect_length(match_points(1, 1.05, within = 0.05)$s, 1)
  expect_length(match_points(1, 1.05, within = 0.05, exact_floats = TRUE)$s, 0)
  expect_identical(match_points(1, 1.05, within = 0.05, decimals = 2)$cost, 0.05)
  expect_length(match_points(0, 0.1 + 0.2, within = 0.1 + 0.2)$s, 1)
})

test_that("the integers of bit64 keep every digit", {
  skip_if_not_installed("bit64")
  large <- bit64::as.integer64(c("9007199254740993", "9007199254740992", NA))
  expect_identical(match_points(large[1], large[2])$cost, 1)
  expect_error(match_points(large, 1L), "s[3] is missing", fixed = TRUE)
})

test_that("a matching prints its first pairs", {
  expect_output(print(match_points(1:12, 1:12 + 0.25, ratio = 1)), "total distance 3.*and 2 more")
  expect_output(print(match_points(numeric(), 1, partial = TRUE)), "Pairs: 0")
})

test_that("a distance may come straight from quantile()", {
  length <- quantile(c(0, 4), 0.5)
  expect_equal(match_points(c(0, 10), c(2, 13), within = length)$cost, 2)
  expect_equal(match_points(0, 2, offset = length)$cost, 0)
})
