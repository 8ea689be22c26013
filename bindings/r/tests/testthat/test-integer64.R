skip_if_not_installed("bit64")

plain <- data.frame(
  treat = c(1, 0, 0, 1, 0, 0, 1, 0, 0, 0),
  count = c(4, -2, 7, 1, 0, -5, 9, 3, 12, 2), age = c(30, 41, 35, 52, 47, 33, 44, 58, 39, 50)
)
wide <- transform(plain, count = bit64::as.integer64(count))
outcome <- function(...) {
  study <- suppressWarnings(match_study(..., ratio = 1))
  list(coef(study$model), study$cost, study$pairs, study$balance)
}

test_that("a model takes an integer64 for its value, in any term", {
  for (formula in c(treat ~ count, treat ~ ., treat ~ count:age, treat ~ poly(count, 2))) {
    expect_equal(outcome(formula, wide)[[1]], coef(glm(formula, binomial, plain)))
    expect_equal(outcome(formula, wide), outcome(formula, plain))
  }
  expect_equal(
    outcome(treat ~ count * age, wide, metric = "mahalanobis"),
    outcome(treat ~ count * age, plain, metric = "mahalanobis")
  )
})

test_that("an integer64 from outside the data is converted or refused", {
  outside <- wide$count
  expected <- unname(coef(glm(treat ~ count, binomial, plain)))
  expect_equal(unname(outcome(treat ~ outside, plain)[[1]]), expected)
  expect_error(outcome(treat ~ wide$count, plain), "write as.double(wide$count)", fixed = TRUE)
})

test_that("a missing integer64 is missing to the model", {
  wide$count[3] <- NA
  expect_error(outcome(treat ~ count, wide), "\"count\" in row 3 of data is missing")
})

test_that("a metric gets every digit of a term that is an integer64", {
  large <- data.frame(treat = 1:0, n = bit64::as.integer64(2^53) + 0:1)
  expect_equal(outcome(treat ~ n, large, metric = "manhattan")[[2]], 1)
})
