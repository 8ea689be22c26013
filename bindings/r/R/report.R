# Printing, summarising and plotting a study.

print.linematch_study <- function(x, ...) {
  cat("An optimal matching of the treated (S) to the controls (T)", x$report, sep = "\n")
  invisible(x)
}

summary.linematch_study <- function(object, ...) {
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

plot.linematch_study <- function(x, threshold = 0.1, main = "Balance",
                                 xlab = "Absolute standardised mean difference",
                                 xlim = NULL, ...) {
  balance <- x$balance
  sizes <- abs(cbind(balance$smd_before, balance$smd_after))
  rows <- rev(seq_len(nrow(sizes)))
  if (is.null(xlim)) xlim <- range(0, 2 * threshold, sizes, finite = TRUE)

  margins <- graphics::par("mai")
  widest <- max(graphics::strwidth(balance$covariate, "inches"))
  margins[2] <- min(widest + 0.4, graphics::par("fin")[1] / 2)
  before <- graphics::par(mai = margins)
  on.exit(graphics::par(before))

  # The row above the first is for the legend.
  graphics::plot(
    NA, xlim = xlim, ylim = c(0.5, length(rows) + 1.5), yaxt = "n", ylab = "",
    main = main, xlab = xlab, ...
  )
  graphics::axis(2, rows, balance$covariate, las = 1, tick = FALSE)
  graphics::abline(h = rows, col = "grey90")
  graphics::abline(v = c(0, threshold), lty = c(1, rep(2, length(threshold))), col = "grey40")
  graphics::points(sizes[, 1], rows, pch = 1, cex = 1.4)
  graphics::points(sizes[, 2], rows, pch = 16)
  graphics::legend("topright", c("before", "after"), pch = c(1, 16), horiz = TRUE, bty = "n")
  invisible(x)
}
