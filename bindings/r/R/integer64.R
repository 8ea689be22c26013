# bit64 keeps an integer in the bits of a double. R's models would take those bits for the number.

is_integer64 <- function(x) inherits(x, "integer64")

# `data` with doubles for the integer64 variables on the formula's right, wherever those are found.
without_integer64 <- function(data, formula) {
  for (name in all.vars(formula[[3]])) {
    values <- if (name %in% names(data)) data[[name]] else get0(name, environment(formula))
    if (!is_integer64(values)) next
    # Until bit64 is loaded, as.double() too gives the bits.
    if (!requireNamespace("bit64", quietly = TRUE)) {
      refuse(sprintf("\"%s\" is of class integer64, which needs the package bit64", name))
    }
    if (name %in% names(data) || length(values) == nrow(data)) data[[name]] <- as.double(values)
  }
  data
}

# A term may still make an integer64 of its own, as other$count does.
require_no_integer64 <- function(variables) {
  for (name in names(Filter(is_integer64, variables))) {
    refuse(sprintf("the term %s is of class integer64; write as.double(%s)", name, name))
  }
}
