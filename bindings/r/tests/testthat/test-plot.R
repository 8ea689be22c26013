# The lines of the PDF file that plot() makes.
drawn <- function(...) {
  file <- tempfile(fileext = ".pdf")
  pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(plot(...), finally = dev.off())
  readLines(file)
}

says <- function(lines, text) any(grepl(text, lines, fixed = TRUE, useBytes = TRUE))

study <- match_study(am ~ vs + factor(cyl) + hp + wt, mtcars, metric = "mahalanobis", ratio = 1)

test_that("a study on several columns is a map, which says what it shows", {
  lines <- drawn(study)
  expect_true(says(lines, "(Pairs by hp and wt)"))
  expect_true(says(lines, "on 4 columns"))
  expect_true(says(drawn(study, columns = c("factor(cyl)", "mpg")), "and mpg)"))

  segments <- function(lines) sum(grepl(" m .* l +S$", lines, useBytes = TRUE))
  fewer <- study
  fewer$pairs <- study$pairs[1:3, ]
  expect_identical(segments(lines) - segments(drawn(fewer)), 10L)
})

test_that("its balance can still be drawn", {
  expect_true(says(drawn(study, type = "balance"), "(Balance)"))
  expect_true(says(drawn(study, threshold = 0.2), "(Balance)"))
})

test_that("a plot that cannot be drawn as asked says so", {
  expect_noted(drawn(study, col = "red"), "no use for col")
  expect_refused(drawn(study, type = "qq"), "type must be")
  expect_refused(drawn(study, type = "map", threshold = 0.2), "type must be")
  expect_refused(drawn(study, columns = "hp"), "two columns")
  expect_refused(drawn(study, columns = c("hp", "HP")), "no column \"HP\"")
  expect_refused(drawn(match_study(am ~ hp, mtcars), type = "map"), "has no map")
})

test_that("the overlap plot shows each side's share by its weights", {
  expect_identical(shares_of_bins(c(0, 0.5, 2, 3), c(1, 1, 6, 0), 0:3), c(0.25, 0, 0.75))
  for (within in c(0.5, 1000)) {
    study <- match_study(data.frame(am = 1:0, hp = c(1, 5)), "am", "hp", within = within)
    expect_true(says(drawn(study, type = "overlap", main = "Cars"), "(Cars, after matching)"))
  }
  on_columns <- match_study(mtcars, "am", on = c("wt", "qsec"))
  expect_refused(drawn(on_columns, type = "overlap"), "has no score")
  expect_refused(drawn(match_study(am ~ hp, mtcars), type = "overlap", threshold = 1), "type must")
})
