# Matching the rows of a study.

match_study <- function(data, treat = NULL, score = NULL, ..., formula = NULL, fit = NULL,
                        on = NULL, during = NULL, differ = NULL, by = NULL, balance = NULL,
                        demand = NULL, capacity = NULL, s_value = NULL, costs = NULL) {
  refuse_foreign(...names())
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
  strata <- picked(data, by, "by")
  frame <- list(
    demand = column_named(data, demand, "demand"),
    capacity = column_named(data, capacity, "capacity"),
    by = as_columns(strata),
    costs = as_study_costs(costs, row.names(data))
  )
  covariates <- picked(data, balance, "balance")
  options <- c(as_options(list(...)), column_options(on, during, differ, fit))
  options$costs <- frame$costs$sizes
  design <- if (is.null(formula)) {
    given_design(data, treat, score, s_value, options)
  } else if (!is.null(fit)) {
    refuse("a formula says what to fit, so give no fit")
  } else if (changes_a_term(options[["type"]], data, formula)) {
    refuse("type does not change a formula; convert the column, or write factor() in the formula")
  } else if (is.null(c(treat, score)) && !isTRUE(options[["logit"]][[1]])) {
    formula_design(data, formula, s_value, options)
  } else {
    refuse("a formula gives the treatment and a score in logits, so give no treat, score or logit")
  }
  design$covariates <- without_repeats(c(design$covariates, covariates))
  design$strata <- strata
  given <- mget(setdiff(names(formals(match_study)), c("data", "...", "costs")))
  design$arguments <- c(Filter(Negate(is.null), given), list(...))
  # A study is the same on any number of threads.
  design$arguments$threads <- NULL
  solve_study(data, design, frame)
}

# The model of a formula takes each column as the type that it has in `data`.
changes_a_term <- function(types, data, formula) {
  if (is.null(types)) return(FALSE)
  used <- intersect(names(types), all.vars(stats::terms(formula, data = data)))
  own <- function(x) {
    if (is.numeric(x)) "number" else if (is.object(x) && !is.factor(x)) "time" else "category"
  }
  any(vapply(used, function(name) types[[name]] != own(data[[name]]), logical(1)))
}

# A design has the `treatment`, the `options`, any `position`, and the `columns` among which are the
# `wanted` headings. That of a formula has the `formula` and its terms as `covariates` too, and may
# have a `score`, a `model` and the rows that are `separated`.
given_design <- function(data, treat, score, s_value, options) {
  treatment <- as_treatment(pick(data, treat, "treat"), treat, s_value)
  needs <- needs_of(options, names(data))
  list(
    treatment = treatment, options = options, position = column_named(data, score, "score"),
    wanted = union(needs$s, needs$t), columns = data
  )
}

solve_study <- function(data, design, frame) {
  named <- lapply(stats::setNames(nm = design$wanted), function(heading) {
    pick(design$columns, heading, argument_naming(heading, design$options))
  })
  frame$position <- design$position
  frame$named <- as_columns(named)
  solved <- solve_watched(rust_match_study, c(
    to_microseconds(list(frame = frame), c(design$options, design$treatment$options)),
    list(column = design$treatment$column, separated = as.integer(design$separated)),
    list(covariates = as_columns(design$covariates), headings = as_utf8(names(data))),
    list(costs = frame$costs)
  ))
  new_study(data, design, named, solved)
}

# `named` has the columns that the options name, and `solved` is what the library has found.
new_study <- function(data, design, named, solved) {
  counts <- do.call(rbind, solved$counts)
  colnames(counts) <- c("treated", "control")
  on <- if (length(solved$design$on) > 0) solved$design$on
  # The distance may include a score that the library has fitted, which is no column of the data.
  scores <- stats::setNames(list(solved$score), solved$design$score_name)
  study <- list(
    data = data, score = if (is.null(design$model)) solved$score else design$score,
    model = design$model, group = solved$group, weight = solved$weight, cost = solved$cost,
    counts = counts, balance = list2DF(solved$balance), report = solved$report,
    pairs = list2DF(solved$pairs), rows = solved$rows,
    on = if (!is.null(on)) list2DF(c(named, scores)[on])
  )
  matched_on <- named[intersect(c(on, unlist(design$options[["fit"]])), names(named))]
  kept <- c(solved$design, design[c("strata", "arguments")], list(
    treatment = design$treatment$column$name, formula = design$formula, sets = solved$sets,
    covariates = without_repeats(c(matched_on, design$covariates))
  ))
  # A data.table can be reordered in place, which would part its rows from their groups.
  if (inherits(data, "data.table")) {
    study[c("data", "on")] <- lapply(study[c("data", "on")], data.table::copy)
    kept <- data.table::copy(kept)
  }
  structure(study, class = "linematch_study", design = kept)
}

# What a study remembers for as_matchit(), interactions and the overlap plot: its `estimand`, its
# `score` as matched and `score_name`, its `covariates` and `strata`, the name of its `treatment`,
# any `formula` with its dot spelled out, its `sets`, and the `arguments` beside the data.
design_of <- function(study) {
  if (!inherits(study, "linematch_study")) refuse("study must be a result of match_study()")
  design <- attr(study, "design")
  if (is.null(design)) refuse("this study is from an earlier version; run match_study() again")
  design
}

is_matched <- function(study) seq_len(nrow(study$data)) %in% design_of(study)$sets$row

row_weights <- function(study) {
  if (is.null(study$weight)) {
    refuse("in risk sets a row may be both a case and a control, so use match_sets()")
  }
  study$weight
}

# What the library needs to tell the treated from the controls.
as_treatment <- function(x, name, s_value) {
  # A logical column reaches the library as ones and zeros.
  if (is.logical(s_value)) s_value <- as.integer(s_value)
  list(column = as_column(x, name, "data"), options = list(s_value = as_option(s_value, "s_value")))
}
