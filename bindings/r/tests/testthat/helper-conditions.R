expect_refused <- function(call, message) {
  testthat::expect_error(call, message, fixed = TRUE, class = "linematch_input_error")
}

expect_noted <- function(call, message) {
  testthat::expect_warning(call, message, fixed = TRUE, class = "linematch_warning")
}
