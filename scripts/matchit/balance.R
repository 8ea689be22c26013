# Holds linematch's weights and balance to MatchIt's.
# Usage: Rscript scripts/matchit/balance.R FILE...
# Each file has the columns id, treat and score. All others but outcome are covariates.

source("scripts/matchit/command.R")

designs <- c(
  "", "--estimand ate", "--estimand atc", "--capacity-t 3 --partial --seed 1",
  "--ratio 1", "--ratio 2 --seed 2", "--ratio 1 --estimand atc",
  "--caliper 0.1sd", "--caliper 0.1sd --estimand ate --unscaled-weights",
  "--ratio 1 --caliper 0.2sd --logit", "--ratio 3 --caliper 0.05sd"
)
figures <- c(
  mean_s = "Means Treated", mean_t = "Means Control", smd = "Std. Mean Diff.",
  variance_ratio = "Var. Ratio", ecdf_max = "eCDF Max"
)

# MatchIt is given the groups alone, as strata to match exactly, and works out all else itself.
summary_by_matchit <- function(rows, covariates, flags) {
  estimand <- c("ATT", "ATE", "ATC")[1 + grepl("estimand ate", flags) + 2 * grepl("atc", flags)]
  rows$stratum <- ifelse(is.na(rows$group), -seq_len(nrow(rows)), rows$group)
  if (grepl("--logit", flags)) rows$score <- qlogis(rows$score)
  matched <- MatchIt::matchit(treat ~ stratum, rows, method = "exact", estimand = estimand)
  tables <- summary(matched, addlvariables = rows[c("score", covariates)], pair.dist = FALSE)
  list(weights = matched$weights, before = tables$sum.all[-1, ], after = tables$sum.matched[-1, ])
}

# The largest difference, relative to the larger of 1 and the figure.
difference <- function(ours, theirs) {
  ours <- as.numeric(as.matrix(ours))
  stopifnot(length(ours) == length(theirs), is.na(ours) == !is.finite(theirs))
  max(abs(ours - theirs) / pmax(1, abs(theirs)), na.rm = TRUE)
}

scaled <- function(rows) {
  ave(rows$weight, rows$treat, FUN = function(weights) weights / mean(weights[weights > 0]))
}

for (file in commandArgs(trailingOnly = TRUE)) {
  study <- read_study(file)
  covariates <- setdiff(names(study), c("id", "treat", "score", "outcome"))
  are_probabilities <- all(study$score > 0 & study$score < 1)
  usable <- designs[are_probabilities | !grepl("--logit", designs)]
  worst <- max(vapply(usable, function(flags) {
    rows <- linematch(file, flags, "groups")
    ours <- linematch(file, c(flags, paste("--balance", covariates)), "json")$balance
    theirs <- summary_by_matchit(rows, covariates, flags)
    # MatchIt joins a level to its column's name, and R's locale orders the levels.
    at <- c(1, match(sub("=", "", ours$covariate[-1]), rownames(theirs$after)))
    stopifnot(setequal(at, seq_len(nrow(theirs$after))))
    max(
      difference(scaled(rows), theirs$weights),
      difference(ours[paste0(names(figures), "_before")], theirs$before[at, figures]),
      difference(ours[paste0(names(figures), "_after")], theirs$after[at, figures])
    )
  }, numeric(1)))
  cat(sprintf("%s: %d designs, largest difference %.1e\n", basename(file), length(usable), worst))
  stopifnot(worst < 1e-9)
}
