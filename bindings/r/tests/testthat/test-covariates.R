set.seed(5)
people <- data.frame(
  treat = rep(1:0, c(4, 8)), age = sample(30:42, 12, TRUE), income = rlnorm(12, 10, 0.5),
  site = sample(rep(c("a", "b", "c"), 4)), school = sample(8:12, 12, TRUE)
)
is_treated <- people$treat == 1
gaps <- function(x) abs(outer(x[is_treated], x[!is_treated], `-`))
logits <- unname(predict(glm(treat ~ age + income, binomial, people)))
totals <- function(...) {
  study <- suppressWarnings(match_study(..., ratio = 1))
  c(pairs = nrow(study$pairs), cost = study$cost)
}

test_that("a metric applies to the formula's terms, and then no model is fitted", {
  formula <- treat ~ age + log(income) + site
  costs <- mahalanobis_costs(model.matrix(formula, people)[, -1], is_treated)
  study <- match_study(formula, people, metric = "mahalanobis", ratio = 1)
  expect_equal(c(pairs = 4, cost = study$cost), best_pairs(costs))
  expect_equal(study$pairs$distance, costs[cbind(study$pairs$s, study$pairs$t - 4)])
  expect_identical(study$group[study$pairs$s], study$group[study$pairs$t])
  expect_null(study$model)
  expect_identical(study$balance$covariate, c("age", "log(income)", "site=a", "site=b", "site=c"))
})

test_that("a term may be a matrix or an interaction, and its name may hold any sign", {
  formula <- treat ~ poly(age, 2) + I(school >= 10) + age:income
  costs <- mahalanobis_costs(model.matrix(formula, people)[, -1], is_treated)
  costs[gaps(people$school >= 10) > 0] <- Inf
  caliper <- c("I(school >= 10)" = 0)
  found <- totals(formula, people, metric = "mahalanobis", caliper = caliper)
  expect_equal(found, best_pairs(costs))
})

test_that("the fitted score serves the caliper that has no name", {
  costs <- mahalanobis_costs(as.matrix(people[c("age", "income")]), is_treated)
  near <- replace(costs, gaps(logits) > 0.4 * sd(logits), Inf)
  expect_false(identical(best_pairs(near), best_pairs(costs)))
  matched <- function(...) totals(..., metric = "mahalanobis", caliper = "0.4sd")
  expect_equal(matched(treat ~ age + income, people), best_pairs(near))
  people$logit <- logits
  expect_equal(matched(people, "treat", "logit", on = c("age", "income")), best_pairs(near))

  near <- replace(gaps(people$school), !is.finite(near), Inf)
  expect_equal(
    totals(treat ~ age + income, people, on = "school", caliper = "0.4sd"), best_pairs(near)
  )
})

test_that("a named caliper is in its column's units, in or out of the formula", {
  costs <- gaps(logits)
  costs[costs > sd(logits) | gaps(people$age) > 2 | gaps(people$school) > 1] <- Inf
  expect_gt(best_pairs(costs)[["pairs"]], 0)
  calipers <- list(
    c("1sd", age = 2, school = 1), list(school = 1L, "1sd", age = 2),
    list("1sd", c(age = 2), school = "1"), c(score = sd(logits), age = 2, school = 1)
  )
  for (caliper in calipers) {
    expect_equal(totals(treat ~ age + income, people, caliper = caliper), best_pairs(costs))
  }
})

test_that("a column called score is not taken for the fitted score", {
  people$score <- people$school
  costs <- replace(gaps(logits), gaps(people$score) > 0, Inf)
  expect_refused(match_study(treat ~ age, people, caliper = c(score = 0)), "prefix = ")
  found <- totals(treat ~ age + income, people, caliper = c(score = 0), prefix = "match_")
  expect_equal(found, best_pairs(costs))
  study <- match_study(treat ~ age, people, balance = "score")
  expect_identical(study$balance$covariate, c("match_score", "age", "score"))
})

test_that("during takes only controls who are under observation on the case's date", {
  day <- as.Date("2024-01-01")
  rows <- data.frame(
    case = c(1, 0, 0, 0), age = c(50, 50, 51, 53), event = day + c(10, NA, NA, NA),
    entry = day + c(0, 0, 11, 10), exit = day + c(10, 9, 20, NA)
  )
  partner <- function(during) match_study(rows, "case", "age", ratio = 1, during = during)$pairs$t
  expect_identical(partner(c("event", "entry", "exit")), 4L)
  expect_identical(partner(c(start = "entry", end = "exit", time = "event")), 4L)
  expect_refused(partner(c("event", "entry")), "during must name three columns")
  expect_refused(partner(c(at = "event", "entry", "exit")), "the names time, start and end")
  expect_refused(partner(c("event", "entry", "left")), "during: data has no column \"left\"")
})

test_that("bad covariates are named", {
  on <- c("age", "school")
  expect_refused(match_study(people, "treat", on = "Age"), "on: data has no column \"Age\"")
  expect_refused(match_study(people, "treat", on = 1:2), "on must name columns")
  expect_refused(match_study(people, "treat", on = on, caliper = 1), "score")
  expect_refused(match_study(people, "treat", on = c("age", "site")), "mahalanobis")
  expect_refused(match_study(treat ~ 1, people, metric = "mahalanobis"), "no terms")
  expect_refused(match_study(treat ~ age, people, caliper = c(sex = 0)), "no column \"sex\"")

  people$school[7] <- NA
  missing <- "\"school\" in row 7 of data is missing"
  expect_identical(expect_refused(match_study(people, "treat", on = on), missing)$row, 7L)
  expect_refused(match_study(treat ~ age + school, people, metric = "mahalanobis"), missing)
  expect_refused(match_study(treat ~ age, people, caliper = c(school = 1)), missing)
  expect_noted(study <- match_study(people, "treat", on = on, skip_missing = TRUE), "1 of 12 rows")
  expect_identical(which(is.na(study$group)), 7L)
})
