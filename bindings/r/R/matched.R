# The matched rows of a study.

match_data <- function(study, ..., score = FALSE) {
  if (missing(study) || !inherits(study, "linematch_study")) {
    arguments <- c(if (!missing(study)) list(study), list(...))
    if (!missing(score)) refuse("score is for a result of match_study()")
    return(pass_to_matchit(arguments, parent.frame()))
  }
  require_known("match_data() of a study", ...names(), character())
  if (...length() > 0) refuse("match_data() takes one study, and score by name")
  require_flag(score, "score")
  if (score && is.null(study$score)) refuse("score = TRUE needs a study whose score was fitted")

  is_matched <- !is.na(study$group)
  rows <- study$data[is_matched, , drop = FALSE]
  added <- c(
    if (score) list(score = study$score[is_matched]),
    list(group = as.factor(study$group[is_matched]), weight = study$weight[is_matched])
  )
  for (wanted in names(added)) {
    name <- value_of(.Call(rust_free_name, list(wanted = wanted, taken = names(rows))))
    rows[[name]] <- added[[wanted]]
  }
  rows <- guarded(rows)
  if (inherits(rows, "data.table")) data.table::setalloccol(rows) else rows
}

# A model takes weights = NULL for no weights, and so `rows$weights` must not be NULL in silence.
guarded <- function(rows) {
  # A tibble warns of any column that it lacks.
  if (inherits(rows, "tbl_df")) return(rows)
  class(rows) <- append(class(rows), "linematch_rows", match("data.frame", class(rows)) - 1)
  rows
}

`$.linematch_rows` <- function(x, name) {
  column <- NextMethod()
  ours <- c(weights = "weight", subclass = "group")[name]
  if (is.null(column) && !is.na(ours)) {
    # The data's own column of that name has no prefix, and so the longest is ours.
    found <- c(ours, grep(sprintf("^(match_)+%s$", ours), names(x), value = TRUE))
    warn(sprintf(
      "there is no column %s, so a model would go without; use %s, or %s for MatchIt's names",
      name, found[which.max(nchar(found))], "match_data(as_matchit(study))"
    ))
  }
  column
}

# A choice of columns is plain data again.
`[.linematch_rows` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part) && length(part) < length(x)) {
    class(part) <- setdiff(class(part), "linematch_rows")
  }
  part
}
