s <- cbind(x = c(0, 10), y = c(0, 0))
t <- cbind(x = c(0, 3, 10), y = c(3, 1, 2))
partners <- function(...) with(match_points(..., ratio = 1), t[order(s)])

test_that("totals on matrices equal those of trying every set of pairs", {
  set.seed(4)
  for (case in 1:40) {
    s <- matrix(sample(0:9, 9, TRUE), 3)
    t <- matrix(sample(0:36, 12, TRUE) / 4, 4)
    gaps <- lapply(1:3, function(column) outer(s[, column], t[, column], `-`))
    squares <- Reduce(`+`, lapply(gaps, `^`, 2))
    all_costs <- list(
      euclidean = sqrt(squares), squared = squares, manhattan = Reduce(`+`, lapply(gaps, abs))
    )
    for (metric in names(all_costs)) {
      costs <- all_costs[[metric]]
      full <- match_points(s, t, metric = metric)
      expect_equal(full$cost, best_cover(costs))
      expect_equal(full$distance, costs[cbind(full$s, full$t)])

      costs[abs(gaps[[2]]) > 3 | gaps[[3]] > 1 | costs > 9] <- Inf
      near <- suppressWarnings(match_points(
        s, t, metric = metric, ratio = 1, within = c("2" = 3), before = c("3" = 1), radius = 9
      ))
      expect_equal(c(pairs = length(near$s), cost = near$cost), best_pairs(costs))
    }
  }
})

test_that("columns go by their names, or by their numbers", {
  expect_identical(partners(s, t), c(1L, 3L))
  expect_identical(partners(s, t[, 2:1]), c(1L, 3L))
  expect_identical(partners(s, t, within = c(y = 2)), 2:3)
  expect_identical(partners(s, t, within = list("2" = 2)), 2:3)
  expect_identical(partners(unname(s), t, within = c(y = 2)), 2:3)
  expect_identical(partners(as.data.frame(s), t, within = c(y = 2)), 2:3)
  expect_identical(match_points(s, t[, 2:1], on = 2, ratio = 1)$cost, 3)
  expect_identical(match_points(s, cbind(t, z = 9), on = c("x", "y"), ratio = 1)$cost, 5)
})

test_that("a matrix of one column is a vector", {
  expect_identical(
    match_points(cbind(a = s[, 1]), cbind(b = t[, 1]), within = 1),
    match_points(s[, 1], t[, 1], within = 1)
  )
  expect_identical(
    match_points(s[, 1, drop = FALSE], t[, 1], within = c(x = 1)),
    match_points(s[, 1], t[, 1], within = 1)
  )
  expect_refused(match_points(cbind(c(1, NA)), 2), "s[2] is missing")
})

test_that("columns that do not correspond are refused", {
  expect_refused(match_points(s, cbind(t, z = 1)), "s has (x, y) and t has (x, y, z)")
  expect_refused(match_points(s, cbind(x = 1, z = 1)), "s has (x, y) and t has (x, z)")
  expect_refused(match_points(diag(2), 2), "s and t must have the same columns")
  expect_refused(match_points(s[, 0], t), "s has no columns")
  expect_refused(match_points(s[, c(1, 1)], t[, c(1, 1)]), "\"x\"")
  expect_refused(match_points(s, t, within = c(z = 1)), "within: s has no column \"z\" among x, y")
  expect_refused(match_points(1, 2, within = c(z = 1)), "within: s has no column \"z\"")
  expect_refused(match_points(s, t, on = 3), "on: s has no column \"3\"")
  expect_refused(match_points(s, t, within = 2), "give radius, or name the column")
})

test_that("a bad cell is named by its row and its column", {
  t[2, "y"] <- NA
  expect_identical(expect_refused(match_points(s, t), "\"y\" in row 2 of t is missing")$row, 2L)
  expect_noted(kept <- match_points(s, t, skip_missing = TRUE), "1 of 5 rows")
  expect_identical(kept$unmatched_t, 2L)
  t[2, "y"] <- Inf
  expect_refused(match_points(s, t), "\"y\" in row 2 of t")
  t[2, "y"] <- 91
  expect_refused(match_points(s, t, metric = "great-circle"), "\"y\" in row 2 of t")
})

test_that("places are matched along great circles, across the date line too", {
  found <- match_points(
    cbind(179.9, 0), cbind(c(179, -179.9), 0), metric = "great-circle", radius = "50km", ratio = 1
  )
  expect_identical(found$t, 2L)
  expect_equal(found$cost, 6371 * 0.2 * pi / 180, tolerance = 1e-4)
})

test_that("times are exact to the microsecond, and round no other column", {
  noon <- as.POSIXct("2024-06-01 12:00:00", tz = "UTC")
  sent <- data.frame(time = noon + 0.1, amount = 1e-8)
  received <- data.frame(time = noon + c(0.15, 0.150001), amount = c(3e-8, 1e-8))
  window <- list(time = as.difftime(0.05, units = "secs"))
  found <- match_points(sent, received, on = "amount", within = window, ratio = 1)
  expect_identical(found$t, 1L)
  expect_equal(found$cost * 1e8, 2)
})

test_that("each side lends its own columns to during", {
  cases <- data.frame(age = 50, day = 10)
  controls <- data.frame(age = c(50, 51, 53), from = c(0, 11, 10), to = c(9, 20, NA))
  expect_identical(partners(cases, controls, on = "age", during = c("day", "from", "to")), 3L)
})
