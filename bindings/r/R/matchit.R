# A study as an object of MatchIt's class. help("matchit", "MatchIt") lists its fields.

as_matchit <- function(study) {
  design <- design_of(study)
  # Loading it registers its methods.
  if (!requireNamespace("MatchIt", quietly = TRUE)) refuse("as_matchit() needs the package MatchIt")

  weights <- row_weights(study)
  data <- study$data
  rows <- sort(unlist(study$rows, use.names = FALSE))
  if (length(rows) < nrow(data)) {
    skipped <- nrow(data) - length(rows)
    warn(sprintf("MatchIt takes no missing values, so its counts lack %d skipped rows", skipped))
    data <- data[rows, , drop = FALSE]
  }
  by_unit <- function(values) if (!is.null(values)) stats::setNames(values[rows], rownames(data))
  unit_of_row <- replace(character(nrow(study$data)), rows, rownames(data))
  covariates <- matchit_covariates(design, rows, rownames(data))
  has_replacement <- isTRUE(as.logical(design$arguments[["replace"]]))

  fields <- list(
    match.matrix = partners_by_unit(study, design$estimand, unit_of_row),
    # With replacement MatchIt has no subclasses, and takes the pairs from the matrix.
    subclass = if (!has_replacement) by_unit(as.factor(study$group)),
    weights = by_unit(weights),
    X = covariates,
    call = as.call(c(quote(match_study), list(data = quote(data)), design$arguments)),
    info = matchit_info(study, design, has_replacement),
    estimand = design$estimand,
    formula = matchit_formula(design, covariates, data),
    treat = by_unit(as.integer(seq_len(nrow(study$data)) %in% study$rows$s)),
    distance = by_unit(design$score),
    discarded = by_unit(logical(nrow(study$data))),
    model = study$model
  )
  structure(Filter(Negate(is.null), fields), class = "matchit")
}

# A row for each person of interest, with the partners from the nearest on. From these,
# get_matches() makes the study's own weights. No such rows give those of the ATE.
partners_by_unit <- function(study, estimand, unit_of_row) {
  if (estimand == "ATE") return(NULL)
  sides <- if (estimand == "ATT") c("s", "t") else c("t", "s")
  focal <- study$rows[[sides[1]]]
  pairs <- study$pairs[order(study$pairs[[sides[1]]], study$pairs$distance), ]
  row <- match(pairs[[sides[1]]], focal)
  column <- sequence(rle(row)$lengths)
  # In a large full matching, one big group would make every row as long.
  if (as.double(length(focal)) * max(1, column) > 1e7 + 10 * nrow(pairs)) return(NULL)

  partners <- matrix(NA_character_, length(focal), max(1, column))
  partners[cbind(row, column)] <- unit_of_row[pairs[[sides[2]]]]
  rownames(partners) <- unit_of_row[focal]
  partners
}

matchit_covariates <- function(design, rows, units) {
  covariates <- without_repeats(c(design$covariates, design$strata))
  covariates <- lapply(covariates, function(values) as_covariate(values[rows]))
  has_gaps <- vapply(covariates, anyNA, logical(1))
  if (any(has_gaps)) {
    lacking <- toString(names(covariates)[has_gaps])
    warn(sprintf("MatchIt takes no missing values, so its balance lacks %s", lacking))
  }
  # A model matrix cannot hold a factor of one level.
  covariates <- covariates[!has_gaps & vapply(covariates, nlevels, integer(1)) != 1]
  if (length(covariates) == 0) return(NULL)
  # MatchIt puts each name between backticks.
  names(covariates) <- gsub("`", "", names(covariates), fixed = TRUE)
  data.frame(covariates, row.names = units, check.names = FALSE)
}

# MatchIt finds the data by the name that the call gives it, in the formula's environment.
matchit_formula <- function(design, covariates, data) {
  formula <- design$formula
  if (is.null(formula)) {
    terms <- c(sprintf("`%s`", names(covariates)), if (is.null(covariates)) "1")
    formula <- stats::reformulate(terms, as.name(design$treatment), env = globalenv())
  }
  environment(formula) <- list2env(list(data = data), parent = environment(formula))
  formula
}

# What MatchIt's print() says of the method and the distance.
matchit_info <- function(study, design, has_replacement) {
  ratio <- if (!is.null(design$arguments[["ratio"]])) as.double(design$arguments[["ratio"]])
  method <- if (has_replacement) {
    "nearest"
  } else if (!is.null(ratio)) {
    "optimal"
  } else if (!any(grepl("^(demand|mean_ratio|pairs)", names(design$arguments)))) {
    "full"
  } else {
    structure("linematch", method = "optimal matching")
  }
  is_fitted <- !is.null(study$score)
  metric <- c(design$arguments[["metric"]], "euclidean")[1]
  list(
    method = method, ratio = ratio, replace = has_replacement, discard = "none",
    distance = if (is_fitted) "glm" else if (!is.null(design$score)) "user",
    link = if (is_fitted) "linear.logit", distance_is_matrix = FALSE,
    mahalanobis = !is.null(study$on), transform = if (!is.null(study$on)) chartr("-", "_", metric)
  )
}
