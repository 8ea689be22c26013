# The library's own fit, and what a study keeps of its score and its rows.

random_people <- function(count) {
  people <- data.frame(
    year = sample(2000:2020, count, TRUE), income = round(rlnorm(count, 9, 1.5)),
    site = sample(letters[1:5], count, TRUE, c(8, 8, 4, 1, 0.2)), smokes = runif(count) < 0.3,
    seen = as.POSIXct("2024-01-01", "UTC") + sample(1e7, count)
  )
  people$square <- people$year^2
  people$treat <- rbinom(count, 1, plogis(people$smokes - people$income / 2e4))
  people
}

test_that("the score equals glm's, even where a rare level has no finite one", {
  set.seed(1)
  notes <- character()
  for (count in rep(c(80, 400, 3000), 10)) {
    people <- random_people(count)
    columns <- setdiff(names(people), "treat")
    notes <- c(notes, capture_warnings(study <- match_study(people, "treat", fit = columns)))
    expected <- suppressWarnings(glm(treat ~ ., binomial, people))$linear.predictors
    expect_lt(max(abs(study$score - expected)), 1e-6)
  }
  expect_gt(length(notes), 3)
  expect_match(notes, "does not converge for .*only [ST] has the level")
})

test_that("a fitted score can be named, measured, and added to the rows", {
  study <- match_study(
    mtcars, "am", fit = c("hp", "qsec"), on = c("score", "cyl"), metric = "mahalanobis", ratio = 1
  )
  expect_identical(study$on, data.frame(score = study$score, cyl = mtcars$cyl))
  expect_identical(study$balance$covariate, c("score", "cyl", "hp", "qsec"))
  expect_identical(match_data(study, score = TRUE)$score, study$score[study$weight > 0])
  expect_false("score" %in% names(match_data(study)))
  expect_refused(match_data(match_study(mtcars, "am", "hp"), score = TRUE), "was fitted")
  expect_refused(match_study(am ~ hp, mtcars, fit = "hp"), "give no fit")
  expect_refused(match_study(mtcars, "am", "hp", fit = "hp"), "fit makes the score")
})

test_that("a study on a score has its pairs", {
  people <- data.frame(treat = c(0, 1, 0, 0), x = c(9, 5, 4, 7))
  study <- match_study(people, "treat", "x", ratio = 2)
  expect_identical(study$pairs, data.frame(s = 2L, t = 3:4, distance = c(1, 2)))
  expect_identical(study$cost, 3)
})

test_that("strata alone need no score, but a caliper does", {
  study <- match_study(mtcars, "am", by = "cyl", ratio = 1)
  expect_identical(mtcars$cyl[study$pairs$s], mtcars$cyl[study$pairs$t])
  expect_identical(nrow(study$pairs), sum(apply(table(mtcars$cyl, mtcars$am), 1, min)))
  expect_output(print(summary(study)), "after matching.*cyl")
  expect_refused(match_study(mtcars, "am", by = "cyl", caliper = 1), "needs a position or score")
  expect_refused(match_study(mtcars, "am", by = "cyl", radius = 1), "need a score")
  expect_refused(match_study(mtcars, "am"), "nothing is given to match on")
})

test_that("skipped rows stay in the counts", {
  cars <- transform(mtcars, hp = replace(hp, 1:4, NA))
  expect_noted(
    study <- match_study(am ~ hp, cars, skip_missing = TRUE, ratio = 1),
    "3 of 13 in S, 1 of 19 in T; the estimand is no longer the ATT"
  )
  expected <- rbind(all = c(13, 19), matched = 10, unmatched = c(0, 8), skipped = c(3, 1))
  expect_equal(study$counts[rownames(expected), ], expected, ignore_attr = TRUE)
})

test_that("rows that the fit separates do not widen a caliper", {
  cars <- transform(mtcars, lone = seq_along(am) %in% which(am == 0)[1:4])
  edge <- 0.2 * sd(predict(glm(am ~ hp, binomial, cars[!cars$lone, ])))
  by_formula <- suppressWarnings(match_study(am ~ hp + lone, cars, caliper = "0.2sd"))
  by_fit <- suppressWarnings(match_study(cars, "am", fit = c("hp", "lone"), caliper = "0.2sd"))
  for (study in list(by_formula, by_fit)) {
    found <- as.numeric(sub(".*T at most ([0-9.]+) before.*", "\\1", study$report))
    expect_equal(found, edge, tolerance = 1e-5)
  }
})
