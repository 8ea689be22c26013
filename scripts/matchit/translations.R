# Runs every row of the two translation tables in docs/full-matching.md against optmatch and
# MatchIt, with the flags that the page gives. Then it runs the cases that the page says differ.
# Usage: Rscript scripts/matchit/translations.R

source("scripts/matchit/command.R")
suppressPackageStartupMessages(library(optmatch))

people <- MatchIt::lalonde
people$id <- rownames(people)
model <- glm(treat ~ age + educ + race + married + nodegree + re74 + re75, binomial, people)
people$score <- unname(predict(model))
people$chance <- plogis(people$score)
people$simple <- unname(predict(glm(treat ~ age + race, binomial, people)))
# Some limits need more treated than controls.
swapped <- transform(people, treat = 1 - treat)

differences <- function(column, data = people) {
  values <- split(setNames(data[[column]], data$id), data$treat)
  abs(outer(values[["1"]], values[["0"]], "-"))
}
scores <- differences("score")
mahalanobis <- unclass(MatchIt::mahalanobis_dist(treat ~ age + race, people))

outcome <- function(pairs, cost) {
  c(treated = length(unique(pairs[, 1])), controls = length(unique(pairs[, 2])), cost = cost)
}

of_groups <- function(groups, lengths) {
  together <- outer(groups[rownames(lengths)], groups[colnames(lengths)], "==")
  pairs <- which(together, arr.ind = TRUE)
  outcome(pairs, sum(lengths[pairs]))
}

by_optmatch <- function(match, ..., data = people, within = NULL) {
  distances <- optmatch::match_on(setNames(data$score, data$id), z = data$treat, within = within)
  groups <- match(distances, ..., data = data, tol = 1e-6)
  of_groups(setNames(as.integer(groups), names(groups)), differences("score", data))
}

by_matchit <- function(..., data = people, distance = data$score, lengths = scores) {
  found <- MatchIt::matchit(treat ~ age + race, data, distance = distance, ..., tol = 1e-6)
  if (!is.null(found$subclass)) {
    return(of_groups(setNames(as.integer(found$subclass), people$id), lengths))
  }
  partners <- found$match.matrix
  pairs <- na.omit(cbind(rownames(partners)[row(partners)], c(partners)))
  outcome(pairs, sum(lengths[pairs]))
}

by_linematch <- function(flags, data = people, position = "score") {
  file <- tempfile(fileext = ".csv")
  write.csv(data, file, row.names = FALSE)
  found <- linematch(file, flags, "json", position) # nolint: object_usage_linter. It is sourced.
  outcome(found$pairs, as.numeric(found$cost))
}

# A check has their result, a value for each letter in the row's flags, and the rest of our call.
check <- function(theirs, letters = list(), ...) {
  list(theirs = theirs, letters = letters, ours = list(...))
}

races <- exactMatch(treat ~ race, people)
checks <- list(
  "fullmatch(x)" = check(by_optmatch(fullmatch)),
  "max.controls = k" = check(by_optmatch(fullmatch, max.controls = 3), list(k = 3)),
  "min.controls = 1/k" = check(by_optmatch(fullmatch, min.controls = 1 / 2), list(k = 2)),
  "min.controls = k" = check(by_optmatch(fullmatch, min.controls = 2), list(k = 2)),
  "max.controls = 1/k" = check(
    by_optmatch(fullmatch, max.controls = 1 / 2, data = swapped), list(k = 2), data = swapped
  ),
  "pairmatch(x, controls = k)" = check(by_optmatch(pairmatch, controls = 2), list(k = 2)),
  "exactMatch(treat ~ race)" = check(by_optmatch(fullmatch, within = races)),
  "caliper = w" = check(
    by_optmatch(function(x, ...) fullmatch(x + caliper(x, 0.05), ...)), list(w = 0.05)
  ),
  "mean.controls = m, min.controls = k" = check(
    by_optmatch(fullmatch, mean.controls = 2.2, min.controls = 2), list(m = 2.2, k = 2)
  ),
  "omit.fraction = f, min.controls = k" = check(
    by_optmatch(fullmatch, omit.fraction = 1 / 3, min.controls = 1), list(N = 286, k = 1)
  ),

  "treat ~ age + race, link = \"linear.logit\"" = check(
    by_matchit(
      method = "full", distance = "glm", link = "linear.logit", lengths = differences("simple")
    ),
    position = NULL
  ),
  "link = \"linear.logit\"" = check(
    by_matchit(method = "full", distance = qlogis(people$chance)), position = "chance"
  ),
  "method = \"full\"" = check(by_matchit(method = "full")),
  "method = \"optimal\", ratio = k" = check(by_matchit(method = "optimal", ratio = 2), list(k = 2)),
  "ratio = k, min.controls = a, max.controls = b" = check(
    by_matchit(method = "optimal", ratio = 2, min.controls = 1, max.controls = 4),
    list(k = 2, a = 1, b = 4)
  ),
  "ratio = k, replace = TRUE" = check(by_matchit(ratio = 2, replace = TRUE), list(k = 2)),
  "ratio = k, estimand = \"ATC\"" = check(
    by_matchit(
      method = "optimal", ratio = 2, estimand = "ATC", data = swapped,
      lengths = differences("score", swapped)
    ),
    list(k = 2), data = swapped
  ),
  "caliper = 0.2" = check(by_matchit(method = "full", caliper = 0.2)),
  "caliper = w, std.caliper = FALSE" = check(
    by_matchit(method = "full", caliper = 0.05, std.caliper = FALSE), list(w = 0.05)
  ),
  "caliper = c(age = w), std.caliper = FALSE" = check(
    by_matchit(method = "full", caliper = c(age = 2), std.caliper = FALSE), list(w = 2)
  ),
  "exact = ~ race" = check(by_matchit(method = "full", exact = ~race)),
  "antiexact = ~ race" = check(by_matchit(method = "full", antiexact = ~race)),
  "distance = \"mahalanobis\"" = check(
    by_matchit(method = "full", distance = "mahalanobis", lengths = mahalanobis), position = NULL
  ),
  "mahvars = ~ age + race, caliper = 0.2" = check(
    by_matchit(method = "full", mahvars = ~ age + race, caliper = 0.2, lengths = mahalanobis)
  )
)

page <- readLines("docs/full-matching.md", encoding = "UTF-8")
tables <- page[grep("^## From optmatch", page):grep("^## Where the results differ", page)]
rows <- strsplit(grep("^[|] `", tables, value = TRUE), " | ", fixed = TRUE)
code_in <- function(cell) c(strsplit(cell, "`")[[1]][-1], "")[1]
documented <- setNames(sapply(rows, function(row) code_in(row[2])), sapply(rows, code_in))
stopifnot(identical(names(documented), names(checks)))

shown <- function(found) do.call(sprintf, c("%d treated, %d controls, total %.4f", as.list(found)))
is_same <- function(ours, theirs) all(abs(ours - theirs) < c(0.5, 0.5, 1e-3))

agrees <- vapply(names(checks), function(row) {
  flags <- documented[[row]]
  for (letter in names(checks[[row]]$letters)) {
    pattern <- sprintf("(?<=[ =])%s(?= |$)", letter)
    flags <- gsub(pattern, checks[[row]]$letters[[letter]], flags, perl = TRUE)
  }
  ours <- do.call(by_linematch, c(flags, checks[[row]]$ours))
  theirs <- checks[[row]]$theirs
  # Among equally near controls, two programs may reuse different ones.
  if (grepl("--replace", flags)) theirs[["controls"]] <- ours[["controls"]]
  other <- if (is_same(ours, theirs)) "" else paste(", BUT THEY HAVE", shown(theirs))
  cat(sprintf("%-46s %s%s\n", row, shown(ours), other))
  is_same(ours, theirs)
}, logical(1))
stopifnot(agrees)

cat("\nWhere the results differ:\n")
# `quoted` are the counts that the page gives, theirs and then ours.
differs <- function(case, theirs, ours, quoted) {
  cat(sprintf("%s\n  optmatch:  %s\n  linematch: %s\n", case, shown(theirs), shown(ours)))
  stopifnot(c(theirs[["controls"]], ours[["controls"]]) == quoted)
}
differs(
  "max.controls = 2", by_optmatch(fullmatch, max.controls = 2),
  by_linematch("--capacity-s 2 --partial"), c(132, 370)
)
differs(
  "mean.controls = 2, with shared controls", by_optmatch(fullmatch, mean.controls = 2),
  by_linematch("--mean-ratio 2 --demand-t 0"), c(370, 137)
)
differs(
  "mean.controls = 1.3, which asks for 240.5 pairs",
  by_optmatch(fullmatch, mean.controls = 1.3, min.controls = 1),
  by_linematch("--mean-ratio 1.3 --demand-t 0 --capacity-t 1"), c(240, 241)
)

# In strata that are short of controls, pairmatch() agrees with one control, and stops with more.
in_pairs <- by_optmatch(pairmatch, within = races)
stopifnot(is_same(by_linematch("--ratio 1 --by race"), in_pairs), in_pairs[["treated"]] == 116)
stopifnot(inherits(try(by_optmatch(pairmatch, controls = 2, within = races), TRUE), "try-error"))

# omit.fraction holds in each stratum, so each needs a run of its own.
in_stratum <- function(data) {
  pairs <- round(0.8 * sum(data$treat == 0))
  by_linematch(c("--demand-t 0 --capacity-t 1 --pairs", pairs), data)
}
marriage <- exactMatch(treat ~ married, people)
stopifnot(is_same(
  rowSums(sapply(split(people, people$married), in_stratum)),
  by_optmatch(fullmatch, omit.fraction = 0.2, min.controls = 1, within = marriage)
))
