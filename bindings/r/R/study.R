# Matching the rows of a study.

match_study <- function(data, treat = NULL, score = NULL, ..., formula = NULL, by = NULL,
                        balance = NULL, demand = NULL, capacity = NULL, s_value = NULL) {
  # A formula may come first, as in glm(), or after the data, as in a pipe.
  if (inherits(data, "formula")) {
    formula <- data
    data <- treat
    treat <- NULL
  } else if (inherits(treat, "formula")) {
    formula <- treat
    treat <- NULL
  }
  if (!is.data.frame(data)) {
    refuse(sprintf("data must be a data frame, not of class %s", class(data)[1]))
  }
  frame <- list(
    demand = column_named(data, demand, "demand"),
    capacity = column_named(data, capacity, "capacity"),
    by = columns_named(data, by, "by")
  )
  covariates <- columns_named(data, balance, "balance")
  design <- if (is.null(formula)) {
    given_score(data, treat, score, s_value)
  } else {
    arguments <- c(list(treat = treat, score = score), as_options(list(...)))
    fitted_score(data, formula, s_value, arguments)
  }
  covariates <- c(design$covariates, covariates)

  study <- value_of(.Call(rust_match_study, list(
    frame = c(frame, list(position = design$position)),
    treatment = design$treatment$column,
    second_level = design$treatment$second_level,
    covariates = covariates[!duplicated(lapply(covariates, `[[`, "name"))],
    options = c(as_options(list(...), list(design$position)), design$treatment$options)
  )))
  study$counts <- do.call(rbind, study$counts)
  colnames(study$counts) <- c("treated", "control")
  study$balance <- as.data.frame(study$balance)
  # A data.table can be reordered in place, which would part its rows from their groups.
  if (inherits(data, "data.table")) data <- data.table::copy(data)
  structure(
    c(list(data = data, score = design$score, model = design$model), study),
    class = "linematch_study"
  )
}

given_score <- function(data, treat, score, s_value) {
  treatment <- as_treatment(pick(data, treat, "treat"), treat, s_value)
  values <- pick(data, score, "score")
  list(treatment = treatment, position = as_column(values, score, "data"))
}

# What the library needs to tell the treated from the controls.
as_treatment <- function(x, name, s_value) {
  # A logical column reaches the library as ones and zeros.
  if (is.logical(s_value)) s_value <- as.integer(s_value)
  levels <- if (is.factor(x)) levels(x)[tabulate(x, nlevels(x)) > 0]
  list(
    column = as_column(x, name, "data"),
    second_level = if (length(levels) == 2) as_utf8(levels[2]),
    options = as_options(list(s_value = s_value))
  )
}

match_data <- function(study) {
  if (!inherits(study, "linematch_study")) refuse("study must be a result of match_study()")
  is_matched <- !is.na(study$group)
  rows <- study$data[is_matched, , drop = FALSE]
  added <- list(group = as.factor(study$group[is_matched]), weight = study$weight[is_matched])
  for (wanted in names(added)) {
    name <- value_of(.Call(rust_free_name, list(wanted = wanted, taken = names(rows))))
    rows[[name]] <- added[[wanted]]
  }
  if (inherits(rows, "data.table")) data.table::setalloccol(rows) else rows
}
