# Sets optimal 1:1 matching beside MatchIt's greedy nearest neighbours, as rows of a table.
# Usage: Rscript scripts/matchit/greedy.R FILE...
# Each file has the columns id, treat and score.

source("scripts/matchit/command.R")

# Given a plain vector of scores, MatchIt 4.5.1 breaks its own caliper, so it gets a matrix. It
# then takes the treated in the order of their rows, so those are sorted as it would sort them.
greedy <- function(study, caliper) {
  study <- study[order(-study$score), ]
  scores <- split(study$score, study$treat)
  distances <- abs(outer(scores[["1"]], scores[["0"]], "-"))
  distances[distances > caliper] <- Inf
  matched <- suppressWarnings(MatchIt::matchit(treat ~ score, study, distance = distances))
  partners <- matched$match.matrix
  lengths <- na.omit(abs(study[rownames(partners), "score"] - study[partners[, 1], "score"]))
  stopifnot(lengths <= caliper)
  list(pairs = length(lengths), cost = sum(lengths))
}

change <- function(ours, theirs) {
  sprintf("%+.1f%%", 100 * (ours$cost / theirs$cost - 1))
}

for (file in commandArgs(trailingOnly = TRUE)) {
  study <- read_study(file)
  optimal <- function(flags) {
    found <- linematch(file, c("--ratio 1", flags), "json")
    list(pairs = nrow(found$pairs), cost = as.numeric(found$cost))
  }
  theirs <- greedy(study, 0.2 * sd(study$score))
  ours <- optimal("--caliper 0.2sd --partial")
  as_many <- optimal(c("--caliper 0.2sd --pairs", theirs$pairs))
  cells <- c(
    basename(file), theirs$pairs, ours$pairs, change(ours, theirs), change(as_many, theirs),
    change(optimal(""), greedy(study, Inf))
  )
  cat("|", paste(cells, collapse = " | "), "|\n")
}
