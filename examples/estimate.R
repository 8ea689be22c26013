# The effect of treatment in a file from `linematch solve --format groups`.
# Usage: Rscript estimate.R matched.csv

everybody <- read.csv(commandArgs(trailingOnly = TRUE)[1])
matched <- everybody[everybody$weight > 0, ]

fit <- lm(outcome ~ treat, data = matched, weights = weight)
# People in one group were chosen for being alike, so they are not independent.
error <- sqrt(sandwich::vcovCL(fit, cluster = ~group)["treat", "treat"])
crude <- coef(lm(outcome ~ treat, data = everybody))[["treat"]]

cat(sprintf("before matching  %.2f\n", crude))
cat(sprintf("after matching   %.2f, standard error %.2f\n", coef(fit)[["treat"]], error))
