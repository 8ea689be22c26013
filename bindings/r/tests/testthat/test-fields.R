# Each documented option reaches the library, and each documented field has its value.

people <- data.frame(
  treat = c(1, 1, 0, 0, 0), score = c(0.125, 0.5, 0.25, 0.625, 0.75),
  site = c("x", "y", "x", "y", "y"), least = 1, most = 2
)

test_that("both calls take each option", {
  cases <- list(
    list(t = integer(), within = 0.1),
    list(t = 1:2, caliper = "0.5sd"),
    list(t = 1L, before = 0.25, after = 0),
    list(t = c(1L, 3L), offset = 0.25),
    list(t = integer(), penalty = 0.0625),
    list(t = integer(), pairs = 0, partial = TRUE),
    list(t = 1:2, mean_ratio = 1, require_all = TRUE),
    list(t = 2L, logit = TRUE, within = 0.6),
    list(t = 1:2, decimals = 1, within = 0.1, seed = NULL),
    list(t = 1:2, skip_missing = TRUE, skip_infeasible = TRUE, certify = FALSE),
    list(t = 1:2, algorithm = "sweep", threads = 1, seed = 3),
    list(t = 1:2, estimand = "ATT", unscaled_weights = FALSE)
  )
  for (case in cases) {
    call <- function(what, ...) suppressWarnings(do.call(what, c(list(..., ratio = 1), case[-1])))
    matching <- call(match_points, people$score[1:2], people$score[3:5])
    expect_identical(matching$t, case$t)
    expect_identical(call(match_study, people, "treat", "score")$cost, matching$cost)
  }
})

test_that("a matching has its fields", {
  matching <- match_points(
    c(0, 9), c(1, 7, 30), demand_s = 1, demand_t = c(1, 1, 0), capacity_s = 1:2, capacity_t = Inf
  )
  fields <- list(
    s = 1:2, t = 1:2, distance = c(1, 2), cost = 3, unmatched_s = integer(), unmatched_t = 3L,
    error_bound = 0
  )
  expect_s3_class(matching, "linematch_matching")
  expect_identical(unclass(matching)[names(fields)], fields)
  expect_output(print(matching), "Pairs: 2, of total distance 3.", fixed = TRUE)
  day <- as.Date("2024-03-01")
  expect_identical(match_points(day, day + 3, within = as.difftime(3, units = "days"))$cost, 3)
})

test_that("a study has its fields and methods", {
  study <- match_study(
    people, "treat", "score", by = "site", balance = "site", demand = "least", capacity = "most",
    s_value = 1, estimand = "ate", unscaled_weights = TRUE
  )
  expect_s3_class(study, "linematch_study")
  expect_identical(study$data, people)
  expect_identical(study$group, c(1L, 2L, 1L, 2L, 2L))
  expect_identical(study$weight, c(2, 3, 2, 1.5, 1.5))
  expect_identical(study$cost, 0.5)
  expect_identical(study$counts["matched", ], c(treated = 2, control = 3))
  expect_true(all(c("all", "unmatched", "effective") %in% rownames(study$counts)))
  expect_identical(study$balance$covariate, c("score", "site=x", "site=y"))
  figures <- c("mean_s", "mean_t", "smd", "variance_ratio", "ecdf_max")
  columns <- c(outer(figures, c("before", "after"), paste, sep = "_"), "missing_s", "missing_t")
  expect_true(all(columns %in% names(study$balance)))
  expect_match(study$report, "^points    2 in S, 3 in T, in 2 strata")

  expect_output(print(study), "certificate checked")
  expect_identical(unclass(summary(study))[c("counts", "balance")], study[c("counts", "balance")])
  expect_output(print(summary(study), digits = 2), "Balance after matching")
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(study, threshold = 0.2, main = "", xlab = "", xlim = c(0, 1)), study)
  matched <- match_data(study)
  expect_identical(matched[names(people)], people)
  expect_identical(matched$group, factor(study$group))
  expect_identical(matched$weight, study$weight)
})

test_that("a formula may come first, second or by name", {
  study <- match_study(am ~ hp + qsec, mtcars)
  expect_s3_class(study$model, "glm")
  expect_equal(study$score, unname(predict(glm(am ~ hp + qsec, binomial, mtcars))))
  expect_identical(match_study(mtcars, am ~ hp + qsec)$group, study$group)
  expect_identical(match_study(mtcars, formula = am ~ hp + qsec)$group, study$group)
})

test_that("conditions have their classes and fields", {
  wrong <- expect_error(match_points(c(0, NA), 1), class = "linematch_input_error")
  expect_s3_class(wrong, "linematch_error")
  expect_identical(wrong$row, 2L)
  infeasible <- expect_error(
    match_points(0, c(1, 9), within = 2, require_all = TRUE), class = "linematch_infeasible_error"
  )
  expect_identical(infeasible$strata[[1]]$unserved, list(side = "T", row = 2L))
  expect_warning(match_points(c(0, NA), 1, skip_missing = TRUE), class = "linematch_warning")
})
