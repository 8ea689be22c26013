# The balance of squares and products of a study's covariates.

balance_of_products <- function(study) {
  design <- design_of(study)
  covariates <- lapply(design$covariates, as_covariate)
  factors <- do.call(c, unname(Map(indicators, covariates, names(covariates))))
  options <- as_options(list(estimand = design$estimand, threads = 1))
  rows <- unlist(study$rows, use.names = FALSE)
  weight <- row_weights(study)

  # The products of one factor are made at a time, since all together may not fit in memory.
  tables <- lapply(seq_along(factors), function(nth) {
    first <- factors[[nth]]
    products <- lapply(factors[nth:length(factors)], `*`, first)
    names(products) <- paste(names(factors)[nth], "*", names(products))
    names(products)[1] <- paste0(names(factors)[nth], "^2")
    # Two levels of one category give 0, and the square of an indicator is that indicator.
    is_new <- function(product) {
      any(product[rows] != 0, na.rm = TRUE) && any(product[rows] != first[rows], na.rm = TRUE)
    }
    products <- Filter(is_new, products)
    if (length(products) == 0) return(NULL)
    arguments <- list(covariates = as_columns(products), weight = weight, options = options)
    as.data.frame(value_of(.Call(rust_balance, c(arguments, study$rows))))
  })
  do.call(rbind, tables)
}

# A list of the numbers themselves, or of an indicator for each level.
indicators <- function(values, name) {
  if (!is.factor(values)) return(stats::setNames(list(values), name))
  columns <- lapply(levels(values), function(level) as.double(values == level))
  stats::setNames(columns, paste0(name, "=", levels(values)))
}
