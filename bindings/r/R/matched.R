# The matched rows and the matched sets of a study.

match_data <- function(study, ..., score = FALSE, prefix = NULL) {
  if (missing(study) || !inherits(study, "linematch_study")) {
    arguments <- c(if (!missing(study)) list(study), list(...))
    if (!missing(score) || !missing(prefix)) refuse("score and prefix are for match_study()")
    return(pass_to_matchit(arguments, parent.frame()))
  }
  require_known("match_data() of a study", ...names(), character())
  if (...length() > 0) refuse("match_data() takes one study, and score and prefix by name")
  rows <- which(is_matched(study))
  group <- if (!is.null(study$group)) list(group = as.factor(study$group[rows]))
  with_columns(study, rows, c(group, list(weight = row_weights(study)[rows])), score, prefix)
}

match_sets <- function(study, score = FALSE, prefix = NULL) {
  sets <- design_of(study)$sets
  added <- list(set = as.factor(sets$set), role = c("S", "T")[sets$side], weight = sets$weight)
  with_columns(study, sets$row, added, score, prefix)
}

# Some rows of a study's data, with the `added` columns and perhaps the fitted score.
with_columns <- function(study, rows, added, score, prefix) {
  require_flag(score, "score")
  if (score && is.null(study$score)) refuse("score = TRUE needs a study whose score was fitted")
  if (is.null(prefix)) prefix <- design_of(study)$arguments[["prefix"]]
  added <- c(if (score) list(score = study$score[rows]), added)
  data <- study$data[rows, , drop = FALSE]
  for (usual in names(added)) {
    data[[added_name(usual, names(data), as_options(list(prefix = prefix)))]] <- added[[usual]]
  }
  class(data) <- append(class(data), "linematch_rows", if (inherits(data, "data.table")) 1 else 0)
  if (inherits(data, "data.table")) data.table::setalloccol(data) else data
}

# A model takes NULL for no weights or no clusters, so these names must not give NULL in silence.
require_column <- function(column, name) {
  advice <- c(
    weights = "use weight, or match_data(as_matchit(study)) for MatchIt's names",
    subclass = "use group or set, or match_data(as_matchit(study)) for MatchIt's names",
    group = "with replacement a row may be in many sets, so use set in match_sets(study)"
  )
  if (is.null(column) && is.character(name) && isTRUE(name %in% names(advice))) {
    refuse(sprintf("there is no column %s, so a model would go without; %s", name, advice[[name]]))
  }
  column
}

`$.linematch_rows` <- function(x, name) require_column(NextMethod(), name)

`[[.linematch_rows` <- function(x, i, ...) require_column(NextMethod(), if (!missing(i)) i)

# A choice of columns is plain data again.
`[.linematch_rows` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part) && length(part) < length(x)) {
    class(part) <- setdiff(class(part), "linematch_rows")
  }
  part
}
