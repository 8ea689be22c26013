# A score from a formula.

fitted_score <- function(data, formula, s_value, arguments) {
  if (!inherits(formula, "formula") || length(formula) != 3) {
    refuse("formula must have the treatment on its left, as in treat ~ age + sex")
  }
  if (!is.null(arguments$treat) || !is.null(arguments$score) || isTRUE(arguments$logit)) {
    refuse("a formula gives the treatment and a score in logits, so give no treat, score or logit")
  }
  # This spells out a dot, and drops the variables that are subtracted.
  formula <- stats::formula(stats::terms(formula, data = data, simplify = TRUE))
  variables <- stats::model.frame(formula, data, na.action = stats::na.pass)
  if (!isTRUE(arguments$skip_missing)) require_complete(variables)
  name <- names(variables)[1]
  treated <- value_of(.Call(rust_treated, as_treatment(variables[[1]], name, s_value)))
  treatment <- as_treatment(treated, name, NULL)

  # glm() has its own idea of which label is the treated, so it gets ones and zeros.
  formula[[2]] <- quote(.treated)
  environment(formula) <- list2env(list(.treated = treated), parent = environment(formula))
  model <- stats::glm(formula, stats::binomial(), data, na.action = stats::na.exclude)
  score <- unname(stats::predict(model))

  covariates <- terms_of(variables)
  # The library takes the score's name for the score.
  name <- if ("score" %in% names(covariates)) "fitted score" else "score"
  list(
    treatment = treatment, position = as_column(score, name, "data"), score = score, model = model,
    covariates = unname(Map(as_column, covariates, names(covariates), "data"))
  )
}

require_complete <- function(variables) {
  for (name in names(variables)) {
    row <- match(FALSE, stats::complete.cases(variables[[name]]))
    if (!is.na(row)) {
      advice <- "skip_missing = TRUE leaves such rows unmatched"
      refuse(sprintf("\"%s\" in row %d of data is missing; %s", name, row, advice), row = row)
    }
  }
}

# A term that is one vector stays whole, so that every level of a factor has a row in the balance.
# An interaction or a matrix, such as poly(), gives its columns in the model.
terms_of <- function(variables) {
  terms <- stats::terms(variables)
  columns_of <- function(term) {
    used <- variables[attr(terms, "factors")[, term] > 0]
    if (length(used) == 1 && NCOL(used[[1]]) == 1) return(as.list(used))
    columns <- stats::model.matrix(terms, variables)
    as.list(as.data.frame(columns[, attr(columns, "assign") == term, drop = FALSE]))
  }
  do.call(c, lapply(seq_along(labels(terms)), columns_of))
}
