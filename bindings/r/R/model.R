# A design from a formula: its terms and, if anything needs it, a fitted score.

formula_design <- function(data, formula, s_value, options) {
  formula <- spelled_out(formula, data)
  modelled <- without_integer64(data, formula)
  variables <- stats::model.frame(formula, modelled, na.action = stats::na.pass)
  require_no_integer64(variables[-1])
  terms <- terms_of(variables)
  # The library reads a column of integer64 with every digit.
  exact <- Filter(is_integer64, as.list(data)[intersect(names(terms), names(data))])
  terms[names(exact)] <- exact
  # The library takes this name for the score, so it must not be that of a column.
  name <- suppressWarnings(added_name("score", c(names(terms), names(data)), options))
  if (!is.null(options[["metric"]]) && is.null(options[["on"]])) {
    if (length(terms) == 0) refuse("the formula has no terms for metric to apply to")
    options <- c(options, column_options(names(terms)))
  }
  needs <- needs_of(options)
  wanted <- union(needs$s, needs$t)
  design <- list(
    treatment = as_treatment(variables[[1]], names(variables)[1], s_value),
    options = options, wanted = wanted, columns = overlaid(data, terms),
    formula = formula, covariates = terms
  )

  if (needs$position || name %in% wanted) {
    return(with_score(design, name, formula, modelled, variables))
  }
  if (!is.null(stats::model.offset(variables))) {
    warn("the formula's offset has no effect, because nothing needs a fitted score")
  }
  design
}

# Replaces a dot by its variables, and drops the variables that are subtracted.
spelled_out <- function(formula, data) {
  if (!inherits(formula, "formula") || length(formula) != 3) {
    refuse("formula must have the treatment on its left, as in treat ~ age + sex")
  }
  stats::formula(stats::terms(formula, data = data, simplify = TRUE))
}

with_score <- function(design, name, formula, data, variables) {
  if (!isTRUE(design$options[["skip_missing"]][[1]])) require_complete(variables)
  treated <- value_of(.Call(rust_treated, design$treatment))

  # glm() has its own idea of which label is the treated, so it gets ones and zeros.
  formula[[2]] <- quote(.treated)
  environment(formula) <- list2env(list(.treated = treated), parent = environment(formula))
  design$model <- stats::glm(formula, stats::binomial(), data, na.action = stats::na.exclude)
  design$score <- unname(stats::predict(design$model))
  design$separated <- separated_rows(design$model)
  design$position <- as_column(design$score, name, "data")
  design$columns[[name]] <- design$score
  design
}

# Where the terms give away a row's treatment, a further step of glm() would move its score by 1 or
# more. It would move any other by next to nothing.
separated_rows <- function(model) {
  weights <- model$fitted.values * (1 - model$fitted.values)
  step <- stats::lm.wfit(stats::model.matrix(model), model$residuals, weights)$fitted.values
  which(stats::naresid(model$na.action, abs(step) > 0.1))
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
