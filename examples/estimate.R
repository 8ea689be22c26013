# The effect of treatment in a file from `linematch solve --format groups` or `--format sets`.
# Usage: Rscript estimate.R matched.csv

rows <- read.csv(commandArgs(trailingOnly = TRUE)[1])
matched <- rows[rows$weight > 0, ]

fit <- lm(outcome ~ treat, data = matched, weights = weight)
# People in one set were chosen for being alike, and with replacement one person is in many sets.
cluster <- if ("set" %in% names(rows)) ~ set + id else ~group
error <- sqrt(sandwich::vcovCL(fit, cluster = cluster)["treat", "treat"])
cat(sprintf("effect %.2f, standard error %.2f\n", coef(fit)[["treat"]], error))
