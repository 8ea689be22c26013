# Runs cases.json through the R package. command.rs says what a case holds.

vector_of <- function(values) {
  unlist(lapply(values, function(value) if (is.null(value)) NA else value))
}

spelled <- function(text) gsub("[<>]", "", text)

solve_case <- function(case) {
  # An object of windows stays a list, in which the key "" is no name.
  options <- lapply(case$options, function(it) if (is.null(names(it))) unlist(it) else it)
  if (is.null(case$columns)) {
    matching <- do.call("match_points", c(list(unlist(case[["s"]]), unlist(case[["t"]])), options))
    return(list(cost = matching$cost, pairs = c(rbind(matching$s, matching$t))))
  }
  data <- as.data.frame(lapply(case$columns, vector_of))
  if (!is.null(data$date)) data$date <- as.Date(data$date)
  score <- if ("score" %in% names(data)) "score"
  study <- do.call("match_study", c(list(data, "treat", score), options))
  if (!is.null(case$missing)) testthat::expect_match(study$report, case$missing, fixed = TRUE)
  list(cost = study$cost, groups = study$group, weights = study$weight)
}

for (case in jsonlite::read_json("cases.json")) {
  test_that(case$name, {
    if (is.null(case$error)) {
      notes <- capture_warnings(found <- solve_case(case))
      for (key in names(found)) expect_equal(found[[key]], as.numeric(vector_of(case[[key]])))
      expect_length(notes, length(case$notes))
      Map(function(note, text) expect_match(note, spelled(text), fixed = TRUE), notes, case$notes)
    } else {
      kind <- if (isTRUE(case$infeasible)) "infeasible" else "input"
      error <- expect_error(solve_case(case), class = sprintf("linematch_%s_error", kind))
      for (text in case$error) expect_match(conditionMessage(error), spelled(text), fixed = TRUE)
    }
  })
}
