# Handing a study on to MatchIt.

skip_if_not_installed("MatchIt")
lalonde <- MatchIt::lalonde
terms <- treat ~ age + race + married + re74

designs <- list(
  list(), list(estimand = "ATE"), list(estimand = "ATC"), list(ratio = 2, caliper = "0.2sd"),
  list(ratio = 2, replace = TRUE), list(ratio = 1, by = "nodegree", balance = "educ"),
  list(demand_s = 2, capacity_s = 3, demand_t = 0, capacity_t = 2),
  list(metric = "mahalanobis", ratio = 1)
)
study_of <- function(design) do.call(match_study, c(list(terms, lalonde), design))

figures <- c(
  mean_s = "Means Treated", mean_t = "Means Control", smd = "Std. Mean Diff.",
  variance_ratio = "Var. Ratio", ecdf_max = "eCDF Max"
)

test_that("MatchIt's summary is ours, with the interactions too", {
  for (design in designs) {
    study <- study_of(design)
    ours <- summary(study, interactions = TRUE)
    theirs <- summary(as_matchit(study), interactions = TRUE)
    names <- sub("^score$", "distance", gsub("=", "", ours$balance$covariate))
    names <- sub("^2", "\u00b2", names, fixed = TRUE)
    # MatchIt has the strata among its covariates.
    expect_setequal(names, grep("nodegree", rownames(theirs$sum.all), value = TRUE, invert = TRUE))
    for (stage in list(c("before", "sum.all"), c("after", "sum.matched"))) {
      expect_equal(
        as.matrix(ours$balance[paste0(names(figures), "_", stage[1])]),
        theirs[[stage[2]]][names, figures], ignore_attr = TRUE
      )
    }
    sizes <- theirs$nn[c("All", "Matched", "Unmatched", "Matched (ESS)"), c("Treated", "Control")]
    expect_equal(ours$counts, sizes, ignore_attr = TRUE)
  }
})

effect <- function(rows, weights) coef(lm(re78 ~ treat, rows, weights = weights))[["treat"]]

test_that("MatchIt's matched rows give our estimate", {
  for (design in designs) {
    study <- study_of(design)
    ours <- match_data(study)
    theirs <- MatchIt::match.data(as_matchit(study))
    expect_identical(rownames(theirs), rownames(ours))
    expect_equal(theirs$weights, ours$weight, ignore_attr = TRUE)
    if (is.null(design$replace)) expect_equal(theirs$subclass, ours$group, ignore_attr = TRUE)
    if (identical(design$estimand, "ATE")) next
    matches <- MatchIt::get_matches(as_matchit(study))
    expect_equal(effect(matches, matches$weights), effect(theirs, ours$weight))
  }
})

test_that("with replacement the object is the one that MatchIt makes", {
  set.seed(1)
  people <- data.frame(treat = rep(0:1, c(40, 20)), x = rnorm(60), y = rnorm(60))
  theirs <- MatchIt::matchit(treat ~ x + y, people, link = "linear.logit", replace = TRUE)
  ours <- as_matchit(match_study(treat ~ x + y, people, ratio = 1, replace = TRUE))
  nearest <- apply(abs(outer(ours$distance[41:60], ours$distance[1:40], "-")), 1, which.min)
  expect_identical(ours$match.matrix, cbind(setNames(as.character(nearest), 41:60)))

  # Earlier versions do not always take the nearest control.
  skip_if_not_installed("MatchIt", "4.7.0")
  for (field in c("match.matrix", "weights", "distance", "discarded", "estimand", "X")) {
    expect_equal(as.matrix(ours[[field]]), as.matrix(theirs[[field]]), ignore_attr = "dimnames")
  }
  expect_identical(capture.output(print(ours)), capture.output(print(theirs)))
})

test_that("MatchIt prints and plots any study", {
  pdf(NULL)
  on.exit(dev.off())
  odd <- data.frame(
    arm = lalonde$treat == 1, "my score" = lalonde$age / 100, race = as.character(lalonde$race),
    day = as.Date("2024-01-01") + lalonde$educ, same = "x", check.names = FALSE
  )
  on_score <- match_study(odd, "arm", "my score", logit = TRUE, balance = c("day", "race", "same"))
  expect_equal(as_matchit(on_score)$distance, qlogis(odd[["my score"]]), ignore_attr = TRUE)
  fitted <- match_study(tibble::as_tibble(odd), "arm", fit = c("my score", "race"), ratio = 1)
  in_table <- match_study(terms, data.table::as.data.table(lalonde))
  others <- list(match_study(odd, "arm", by = "race"), study_of(list(metric = "mahalanobis")))
  for (study in c(list(on_score, fitted, in_table), others)) {
    object <- as_matchit(study)
    expect_output(print(object), "number of obs.: 614")
    expect_output(print(summary(object)), "Sample Sizes")
    expect_identical(nrow(match_data(object)), sum(study$weight > 0))
    types <- c("qq", "ecdf", "density", if (!is.null(object$distance)) c("jitter", "histogram"))
    for (type in types) expect_no_error(plot(object, type = type, interactive = FALSE))
    expect_no_error(plot(summary(object)))
  }
  bare <- as_matchit(match_study(odd, "arm", "day"))
  expect_identical(rownames(summary(bare)$sum.all), "distance")
})

test_that("what MatchIt cannot hold is left out with a warning", {
  gaps <- transform(lalonde, age = replace(age, 1:60, NA), educ = replace(educ, 100, NA))
  expect_noted(
    study <- match_study(terms, gaps, balance = "educ", ratio = 1, skip_missing = TRUE), "60 of 185"
  )
  notes <- capture_warnings(object <- as_matchit(study))
  expect_match(notes, "counts lack 60 skipped rows|balance lacks educ")
  expect_length(notes, 2)
  expect_identical(rownames(match_data(object)), rownames(match_data(study)))
  expect_identical(rownames(object$match.matrix), rownames(lalonde)[61:185])
  expect_equal(summary(object)$sum.matched["age", "Std. Mean Diff."], study$balance$smd_after[2])
})

test_that("match_data() passes MatchIt's objects on, with their arguments and their frame", {
  here <- lalonde[c(1:20, 400:450), ]
  object <- MatchIt::matchit(terms, here, distance = "mahalanobis")
  expect_identical(match_data(object), MatchIt::match.data(object, data = here))
  expect_identical(
    match_data(object = object, group = "treated", weights = "w"),
    MatchIt::match.data(object, "treated", weights = "w", data = here)
  )
})

test_that("the order of attaching the two packages does not matter", {
  for (order in list(c("linematch", "MatchIt"), c("MatchIt", "linematch"))) {
    code <- c(
      "options(warn = 2)", sprintf("library(%s, warn.conflicts = FALSE)", order),
      "ours <- match_data(match_study(am ~ hp, mtcars))",
      "theirs <- match_data(matchit(am ~ hp, mtcars))",
      "cat(tail(names(ours), 1), tail(names(theirs), 1))"
    )
    script <- tempfile()
    writeLines(code, script)
    expect_identical(system2(R.home("bin/Rscript"), script, stdout = TRUE), "weight subclass")
  }
})

test_that("MatchIt's names for the weights and the groups are not NULL in silence", {
  for (data in list(lalonde, data.table::as.data.table(lalonde))) {
    rows <- match_data(match_study(terms, data))
    expect_refused(rows[["weights"]], "use weight, or")
    expect_refused(lm(re78 ~ treat, rows, weights = rows$weights), "use weight, or")
    expect_refused(subset(rows, age > 20)$subclass, "use group or set")
    rows$weights <- 2
    expect_identical(expect_silent(rows$weights[1]), 2)
  }
  rows <- match_data(match_study(terms, tibble::as_tibble(lalonde)))
  expect_refused(rows[["weights"]], "use weight, or")
})
