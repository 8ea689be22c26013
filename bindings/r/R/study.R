# Matching the rows of a study.

match_study <- function(data, treat = NULL, score = NULL, ..., formula = NULL, on = NULL,
                        during = NULL, by = NULL, balance = NULL, demand = NULL, capacity = NULL,
                        s_value = NULL) {
  # A formula may come first, as in glm(), or after the data, as in a pipe.
  if (inherits(data, "formula") || inherits(treat, "formula")) {
    if (!is.null(formula)) refuse("formula is given twice")
    is_first <- inherits(data, "formula")
    formula <- if (is_first) data else treat
    if (is_first) data <- treat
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
  options <- c(as_options(list(...)), column_options(on, during))
  design <- if (is.null(formula)) {
    given_design(data, treat, score, s_value, options)
  } else if (is.null(c(treat, score)) && !isTRUE(options[["logit"]][[1]])) {
    formula_design(data, formula, s_value, options, balance)
  } else {
    refuse("a formula gives the treatment and a score in logits, so give no treat, score or logit")
  }
  solve_study(data, design, frame, c(design$covariates, covariates))
}

# A design has the `treatment`, the `options`, any `position`, and the `columns` among which are the
# `wanted` headings. That of a formula has `covariates` too, and may have a `score` and a `model`.
given_design <- function(data, treat, score, s_value, options) {
  treatment <- as_treatment(pick(data, treat, "treat"), treat, s_value)
  if (is.null(score) && is.null(options[["on"]])) {
    refuse("score must name one column of data, as in score = \"name\", unless on names several")
  }
  needs <- needs_of(options)
  list(
    treatment = treatment, options = options, position = column_named(data, score, "score"),
    wanted = union(needs$s, needs$t), columns = data
  )
}

solve_study <- function(data, design, frame, covariates) {
  named <- lapply(stats::setNames(nm = design$wanted), function(heading) {
    pick(design$columns, heading, argument_naming(heading, design$options))
  })
  frame$position <- design$position
  frame$named <- unname(Map(as_column, named, names(named), "data"))
  study <- solve_watched(rust_match_study, c(
    to_microseconds(list(frame = frame), c(design$options, design$treatment$options)),
    design$treatment[c("column", "second_level")],
    list(covariates = covariates[!duplicated(lapply(covariates, `[[`, "name"))])
  ))

  study$counts <- do.call(rbind, study$counts)
  colnames(study$counts) <- c("treated", "control")
  study$balance <- as.data.frame(study$balance)
  if (!is.null(study$pairs)) study$pairs <- as.data.frame(study$pairs)
  on <- unique(unlist(design$options[["on"]]))
  study <- c(
    list(data = data, score = design$score, model = design$model), study,
    list(on = if (!is.null(on)) list2DF(named[on]))
  )
  # A data.table can be reordered in place, which would part its rows from their groups.
  if (inherits(data, "data.table")) {
    study[c("data", "on")] <- lapply(study[c("data", "on")], data.table::copy)
  }
  structure(study, class = "linematch_study")
}

# What the library needs to tell the treated from the controls.
as_treatment <- function(x, name, s_value) {
  # A logical column reaches the library as ones and zeros.
  if (is.logical(s_value)) s_value <- as.integer(s_value)
  levels <- if (is.factor(x)) levels(x)[tabulate(x, nlevels(x)) > 0]
  list(
    column = as_column(x, name, "data"),
    second_level = if (length(levels) == 2) as_utf8(levels[2]),
    options = list(s_value = as_option(s_value, "s_value"))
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
