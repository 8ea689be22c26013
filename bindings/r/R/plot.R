# The plots of a study: its balance, a map of its pairs, and the overlap of its scores.

side_colours <- c(s = "#D55E00", t = "#0072B2")

plot.linematch_study <- function(x, threshold = 0.1, main = NULL, xlab = NULL, xlim = NULL, ...,
                                 type = NULL, columns = NULL) {
  require_known("plot() of a study", ...names(), plotting_arguments())
  fixed <- intersect(...names(), c("bg", "cex", "col", "lty", "lwd", "pch"))
  if (length(fixed) > 0) warn(sprintf("plot() of a study has no use for %s", toString(fixed)))
  is_given <- c(map = !is.null(columns), balance = !missing(threshold))
  if (is.null(type)) {
    type <- c(names(which(is_given)), if (length(x$on) > 1) "map", "balance")[1]
  }
  if (!isTRUE(type %in% c("map", "balance", "overlap")) || any(is_given[names(is_given) != type])) {
    refuse(paste(
      "type must be \"map\", which takes columns, \"balance\", which takes threshold, or",
      "\"overlap\"; plot(as_matchit(study)) has MatchIt's types"
    ))
  }
  switch(type,
    map = plot_map(x, main, xlab, xlim = xlim, ..., columns = columns),
    balance = plot_balance(x$balance, threshold, main, xlab, xlim, ...),
    overlap = plot_overlap(x, main, xlab, xlim, ...)
  )
  invisible(x)
}

plot_balance <- function(balance, threshold, main, xlab, xlim, ...) {
  if (is.null(main)) main <- "Balance"
  if (is.null(xlab)) xlab <- "Absolute standardised mean difference"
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
}

plot_map <- function(study, main, xlab, ..., ylab = NULL, sub = NULL, columns) {
  axes <- map_axes(study, columns)
  if (is.null(main)) main <- sprintf("Pairs by %s and %s", names(axes)[1], names(axes)[2])
  if (is.null(sub) && length(study$on) > 2) {
    sub <- sprintf("The distance is on %d columns", length(study$on))
  }
  if (is.null(xlab)) xlab <- names(axes)[1]
  if (is.null(ylab)) ylab <- names(axes)[2]
  x <- as.double(axes[[1]])
  y <- as.double(axes[[2]])
  graphics::plot(
    x, y, type = "n", xaxt = "n", yaxt = "n", main = main, sub = sub, xlab = xlab, ylab = ylab, ...
  )
  for (side in 1:2) {
    values <- axes[[side]]
    if (is.factor(values)) {
      graphics::axis(side, seq_along(levels(values)), levels(values))
    } else {
      graphics::Axis(values, side = side)
    }
  }
  draw_pairs(study, x, y)
}

draw_pairs <- function(study, x, y) {
  pale <- c(s = "#EBAF80", t = "#B3D5E8")
  has_partner <- is_matched(study)
  draw <- function(is_matched, shape, colours) {
    for (side in c("t", "s")) {
      rows <- study$rows[[side]]
      rows <- rows[has_partner[rows] == is_matched]
      graphics::points(x[rows], y[rows], pch = shape, col = colours[[side]], cex = 0.7)
    }
  }
  # The unmatched may be most of the rows, so they go underneath.
  draw(is_matched = FALSE, 4, pale)
  pairs <- study$pairs
  graphics::segments(x[pairs$s], y[pairs$s], x[pairs$t], y[pairs$t], col = "grey30")
  draw(is_matched = TRUE, 1, side_colours)
  graphics::legend(
    "bottom", c("treated", "control", "unmatched"), pch = c(1, 1, 4),
    col = c(side_colours, "grey60"), horiz = TRUE, bty = "n", inset = 1, xpd = TRUE, cex = 0.8
  )
}

# The two columns of a map, with text as factors.
map_axes <- function(study, columns) {
  if (is.null(columns)) {
    if (is.null(study$on)) refuse("a match on the score alone has no map, unless columns names two")
    # Categories and indicators put their points on top of each other, so they come last.
    is_coarse <- function(x) is.factor(x) || is.character(x) || length(unique(x)) <= 2
    columns <- utils::head(names(study$on)[order(vapply(study$on, is_coarse, logical(1)))], 2)
  }
  if (!is.character(columns) || length(columns) != 2) {
    refuse("columns must name the map's two columns, as in columns = c(\"x\", \"y\")")
  }
  known <- overlaid(study$data, study$on)
  sapply(unname(columns), simplify = FALSE, function(name) {
    values <- pick(known, name, "columns")
    if (is.character(values) || is.logical(values)) factor(values) else values
  })
}
