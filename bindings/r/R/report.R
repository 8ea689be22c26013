# Printing and summarising a study.

print.linematch_study <- function(x, ...) {
  # R hands its own printing arguments to whatever a list holds, so those are no error.
  require_known("print() of a study", ...names(), printing_arguments())
  if (...length() > 0) warn("print() of a study has no use for further arguments")
  cat("An optimal matching of the treated (S) to the controls (T)", x$report, sep = "\n")
  invisible(x)
}

summary.linematch_study <- function(object, interactions = FALSE, ...) {
  require_known("summary() of a study", ...names(), character())
  if (...length() > 0) refuse("summary() of a study takes no argument after interactions")
  require_flag(interactions, "interactions")
  summary <- unclass(object)[c("counts", "balance")]
  if (interactions) summary$balance <- rbind(summary$balance, balance_of_products(object))
  structure(summary, class = "summary.linematch_study")
}

print.summary.linematch_study <- function(x, digits = 3, ...) {
  require_known("print() of a summary", ...names(), printing_arguments())
  cat("Sample sizes:\n")
  print(round(x$counts, 1))
  headings <- c(
    mean_s = "treated", mean_t = "control", smd = "SMD",
    variance_ratio = "variance ratio", ecdf_max = "eCDF max"
  )
  for (stage in c("before", "after")) {
    figures <- as.matrix(x$balance[paste(names(headings), stage, sep = "_")])
    dimnames(figures) <- list(x$balance$covariate, unname(headings))
    cat(sprintf("\nBalance %s matching:\n", stage))
    figures[is.nan(figures)] <- NA
    print(round(figures, digits), na.print = "", ...)
  }
  invisible(x)
}
