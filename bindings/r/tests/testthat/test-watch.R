# With so many columns and so little room, this takes a minute or more.
set.seed(6)
slow <- list(s = matrix(rnorm(6e5), ncol = 20), t = matrix(rnorm(6e5, 1), ncol = 20))

test_that("Ctrl-C stops a long solve within a second, and R goes on", {
  skip_on_os("windows")
  child <- parallel::mcparallel({
    stopped <- tryCatch(match_points(slow$s, slow$t, ratio = 1), interrupt = function(e) Sys.time())
    list(stopped = stopped, next_cost = match_points(cbind(0, 0), cbind(3, 4))$cost)
  })
  Sys.sleep(3)
  sent <- Sys.time()
  tools::pskill(child$pid, tools::SIGINT)
  result <- parallel::mccollect(child, wait = FALSE, timeout = 20)[[1]]
  if (is.null(result)) tools::pskill(child$pid, tools::SIGKILL)
  expect_lt(as.double(result$stopped - sent, units = "secs"), 1)
  expect_identical(result$next_cost, 5)
})

test_that("progress is shown only where it is wanted, and is cleared even by an error", {
  lend <- function(x) list(named = Map(as_column, as.data.frame(x), as.character(1:20)))
  frames <- lapply(slow, lend)
  options <- c(as_options(list(ratio = 1)), column_options(as.character(1:20), NULL))
  printed <- function(shows_progress) {
    on.exit(setTimeLimit())
    setTimeLimit(elapsed = 3)
    arguments <- c(frames, list(options = options))
    capture.output(type = "message", {
      expect_error(solve_watched(rust_match_points, arguments, shows_progress), "time limit")
    })
  }
  expect_match(printed(TRUE), "^(\rMatching: +[0-9]+%)+\r {14}\r$")
  expect_identical(printed(FALSE), character())
})
