test_that("NA is an error that names its place, unless it may be skipped", {
  for (s in list(c(1, NA), c(1L, NA), c(1, NaN))) {
    error <- expect_refused(match_points(s, 2), "s[2] is missing; skip_missing = TRUE")
    expect_identical(error$row, 2L)
    expect_warning(kept <- match_points(s, 2, skip_missing = TRUE), class = "linematch_warning")
    expect_identical(kept$unmatched_s, 2L)
  }
})

test_that("a wrong argument is refused by its name", {
  expect_refused(match_points(list(1), 2), "s must be a vector")
  expect_refused(match_points(1, NULL), "t must be a vector")
  expect_refused(match_points(array(0, c(2, 2, 2)), 2), "s must be a vector")
  expect_refused(match_points(factor(5), 2), "s must hold numbers or times")
  expect_refused(match_points(1, 2i), "t must hold numbers or times")
  expect_refused(match_points(1, c(2, Inf)), "t[2]")
  expect_refused(match_points(1, 2, 3), "every option needs a name")
  expect_refused(match_points(1, 2, withn = 3), "withn = 3: there is no such option")
  expect_refused(match_points(1, 2, within = -1), "within cannot be negative")
  expect_refused(match_points(1, 2, within = NA), "within must be one value")
  expect_refused(match_points(1, 2, ratio = 1, ratio = 2), "ratio is given twice")
  expect_refused(match_points(1, 2, ratio = TRUE), "ratio = TRUE: it must be a whole number")
  expect_refused(match_points(1:3, 2, capacity_s = 1:2), "capacity_s has 2 values, but s has 3")
  expect_refused(match_study(mtcars, "am", "HP"), "score: data has no column \"HP\"")
  expect_refused(match_study(mtcars, "am"), "nothing is given to match on")
  expect_refused(match_study(mtcars, "gear", "hp"), "a treatment has two values")
  expect_refused(match_study(as.matrix(mtcars), "am", "hp"), "data must be a data frame")
  expect_refused(match_study(~hp, mtcars), "formula must have the treatment")
  expect_refused(match_study(am ~ hp, mtcars, logit = TRUE), "give no treat, score or logit")
  expect_refused(match_data(mtcars), "study must be")
})

test_that("no name and no further value is dropped in silence", {
  for (name in c("radius", "offset", "penalty")) {
    options <- setNames(list(c(hp = 1)), name)
    expect_refused(do.call(match_study, c(list(am ~ hp, mtcars), options)), "for the column \"hp\"")
  }
  for (window in list(c(1, 2), list(hp = 1:2), list(), c(hp = NA))) {
    expect_refused(match_study(am ~ hp, mtcars, caliper = window), "caliper must be one value")
  }
  expect_refused(match_study(am ~ hp, mtcars, caliper = c(hp = 1, hp = 2)), "hp")
  expect_refused(match_points(1, 2, rename_t = "a=b"), "rename the column of t")
  expect_refused(match_points(1, 2, ratio = 1:2), "ratio must be one value")
  expect_refused(match_study(am ~ hp, mtcars, formula = am ~ wt), "formula is given twice")

  expect_noted(match_points(1, 2, ratio = c(k = 1)), "the name \"k\" in ratio has no effect")
  expect_noted(match_study(am ~ hp, mtcars, caliper = list(hp = c(wt = 99))), "\"wt\" in hp")
  expect_silent(match_points(1, 2, ratio = c(ratio = 1)))
  expect_noted(match_study(mtcars, "am", "hp", by = c(engine = "vs")), "\"engine\" in by")
  expect_noted(match_study(mtcars, "am", on = c(power = "hp")), "\"power\" in on")
  expect_noted(match_points(c(a = 1, b = 2), 1:3, capacity_s = c(b = 1, a = 2)), "order of s")
  expect_noted(match_study(am ~ hp + offset(wt), mtcars, metric = "mahalanobis"), "offset")
})

test_that("match_points warns of the options that only a study uses", {
  for (option in list(list(estimand = "ate"), list(unscaled_weights = TRUE), list(s_value = 1))) {
    expect_noted(do.call(match_points, c(1, 2, option)), paste(names(option), "has no effect"))
  }
})

test_that("an infeasible problem carries its facts, and advice in R's words", {
  error <- expect_error(match_points(0, 1:3, capacity_s = 2), class = "linematch_infeasible_error")
  expect_match(conditionMessage(error), "capacity_s = 3.*partial = TRUE")
  expect_identical(error$strata[[1]]$sufficient_capacity, 3)
})

test_that("any value in any place gives a result or one of our errors", {
  odd <- list(
    NULL, NA, NaN, -Inf, 1e308, -1, 0, 2.5, .Machine$integer.max, "", "\xff", NA_character_, 1i,
    as.raw(1), sum, globalenv(), quote(x), list(), numeric(), 1:3, factor(NA), Sys.time(), mtcars,
    structure(1, class = "Date"), matrix(0, 0, 2), array(1, c(1, 1, 1))
  )
  outcomes <- function(call, arguments, places) {
    try_in <- function(place, value) {
      arguments[place] <- list(value)
      result <- tryCatch(
        suppressWarnings(do.call(call, arguments, quote = TRUE)),
        linematch_error = identity
      )
      class(result)[1]
    }
    unlist(lapply(places, function(place) lapply(odd, try_in, place = place)))
  }
  shared <- c("within", "penalty", "offset", "ratio", "pairs", "seed", "decimals", "threads")
  shared <- c(shared, "on", "during", "metric", "radius")
  seen <- c(
    outcomes(match_points, list(s = 1:3, t = 2:4), c("s", "t", "demand_s", "capacity_t", shared)),
    outcomes(match_points, list(s = diag(2), t = diag(2)), c("s", "t", "capacity_t", shared)),
    outcomes(match_study, list(data = mtcars, formula = am ~ hp + wt), c("treat", "score", shared)),
    outcomes(
      match_study, list(data = mtcars, treat = "am", score = "hp"),
      c("data", "treat", "score", "formula", "by", "balance", "capacity", "s_value", shared)
    )
  )
  errors <- c("linematch_input_error", "linematch_infeasible_error")
  expect_setequal(seen, c("linematch_matching", "linematch_study", errors))
})

test_that("a panic on another thread is an error, and R goes on", {
  panic <- function() value_of(.Call(rust_panic_on_a_thread, list(message = "planted")))
  expect_error(panic(), "bug in linematch: planted", class = "linematch_internal_error")
  expect_identical(match_points(1, 3)$cost, 2)
})

test_that("results survive a collection at every allocation", {
  tortured <- function() {
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
    .Call(rust_match_points, arguments)
  }
  side <- list(position = as_column(1:3, "s"))
  arguments <- list(s = side, t = side, options = list(), watch = identity)
  expect_identical(tortured(), .Call(rust_match_points, arguments))
})

test_that("threads change no result, and a forked child can use them", {
  skip_on_os("windows")
  set.seed(2)
  s <- runif(30000)
  t <- runif(30000)
  expect_identical(as_options(list())$threads, list(2))
  rows <- data.frame(treat = rep(1:0, each = 30000), score = c(s, t))
  both <- function(n) {
    list(match_points(s, t, threads = n), match_study(rows, "treat", "score", threads = n))
  }
  on_two <- both(2)
  expect_identical(parallel::mclapply(1:2, both, mc.cores = 2), list(on_two, on_two))
})
