# Times a full match on a given score against glm's fit of one covariate to the same rows.

library(linematch)

set.seed(1)
rows <- data.frame(x = rnorm(1e6))
rows$treat <- rbinom(nrow(rows), 1, plogis(rows$x - 1))
rows$score <- plogis(rows$x - 1)

seconds <- replicate(7, c(
  ours = system.time(match_study(rows, "treat", "score"))[["elapsed"]],
  glm = system.time(glm(treat ~ x, binomial, rows))[["elapsed"]]
))
medians <- apply(seconds, 1, median)
cat("| match_study, s | glm, s | match_study / glm |\n| ---: | ---: | ---: |\n")
cat(sprintf("| %.2f | %.2f | %.2f |\n", medians[1], medians[2], medians[1] / medians[2]))
