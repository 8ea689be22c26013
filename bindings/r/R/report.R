# Printing and summarising a study.

print.linematch_study <- function(x, ...) {
  warn_of_dots("print() of a study", ...)
  cat("An optimal matching of the treated (S) to the controls (T)", x$report, sep = "\n")
  invisible(x)
}

summary.linematch_study <- function(object, ...) {
  warn_of_dots("summary() of a study", ...)
  structure(unclass(object)[c("counts", "balance")], class = "summary.linematch_study")
}

print.summary.linematch_study <- function(x, digits = 3, ...) {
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
