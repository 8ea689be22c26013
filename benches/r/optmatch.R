# optmatch's Mahalanobis pairs for the file that mahalanobis.R names, as one row of CSV.

suppressPackageStartupMessages(library(optmatch))
options(optmatch_max_problem_size = Inf)
rows <- read.csv(commandArgs(TRUE), stringsAsFactors = TRUE)
# optmatch would code every level of a factor. The covariance is then singular, and its generalised
# inverse drops the columns whose variance is small beside that of earnings.
rows <- data.frame(treat = rows$treat, model.matrix(treat ~ ., rows)[, -1])

seconds <- system.time({
  distances <- match_on(reformulate(names(rows)[-1], "treat"), data = rows, method = "mahalanobis")
  groups <- pairmatch(distances, data = rows)
})[["elapsed"]]

lengths <- unlist(matched.distances(groups, distances))
version <- format(packageVersion("optmatch"))
write.csv(data.frame(version, seconds, pairs = length(lengths), cost = sum(lengths)))
