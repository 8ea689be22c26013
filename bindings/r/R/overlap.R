# The score's distribution on each side, as mirrored histograms before and after matching.

plot_overlap <- function(study, main, xlab, xlim, ..., ylab = "Share of the side", ylim = NULL) {
  design <- design_of(study)
  if (is.null(design$score)) refuse("this study has no score, and so no overlap to plot")
  main <- paste0(if (is.null(main)) "Overlap" else main, c(", before matching", ", after matching"))
  if (is.null(xlab)) xlab <- study$balance$covariate[1]
  breaks <- pretty(range(design$score, na.rm = TRUE), n = 25, min.n = 2)
  if (is.null(xlim)) xlim <- range(breaks)

  stages <- list(before = rep(1, nrow(study$data)), after = row_weights(study))
  shares <- lapply(stages, function(weights) {
    lapply(study$rows, function(rows) shares_of_bins(design$score[rows], weights[rows], breaks))
  })
  # One scale serves all four, so that any two bars can be compared.
  if (is.null(ylim)) ylim <- c(-1, 1) * max(unlist(shares))

  before <- graphics::par(mfrow = c(2, 1), mar = c(4, 4, 2.5, 1))
  on.exit(graphics::par(before))
  for (stage in 1:2) {
    graphics::plot(
      NA, xlim = xlim, ylim = ylim, yaxt = "n", main = main[stage], xlab = xlab, ylab = ylab, ...
    )
    graphics::axis(2, pretty(ylim), abs(pretty(ylim)), las = 1)
    for (side in c("s", "t")) {
      tips <- shares[[stage]][[side]] * c(s = 1, t = -1)[[side]]
      left <- utils::head(breaks, -1)
      graphics::rect(left, 0, breaks[-1], tips, col = side_colours[[side]], border = NA)
    }
    graphics::abline(h = 0)
    graphics::legend("topleft", "treated", fill = side_colours[["s"]], border = NA, bty = "n")
    graphics::legend("bottomleft", "control", fill = side_colours[["t"]], border = NA, bty = "n")
  }
}

shares_of_bins <- function(scores, weights, breaks) {
  bins <- factor(findInterval(scores, breaks, all.inside = TRUE), seq_len(length(breaks) - 1))
  sums <- as.vector(tapply(weights, bins, sum, default = 0))
  if (any(sums > 0)) sums / sum(sums) else sums
}
