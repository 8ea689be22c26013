# Times Mahalanobis pairs from the call to its result, beside optmatch. Its one argument is the
# Rscript that has optmatch, which need not have linematch.

library(linematch)

# Made up in the manner of a job training study: a few young and poor treated, a survey's worth of
# controls, and earnings that pile up at 0 and at a cap.
group_of <- function(size, treat, age, school, races, married, earning, pay) {
  educ <- pmin(pmax(round(rnorm(size, school, 2.5)), 0), 18)
  level <- rnorm(size, pay, 7000)
  earnings <- function() {
    round(pmin(pmax(level + rnorm(size, 0, 3000), 0), 25500) * rbinom(size, 1, earning), 2)
  }
  data.frame(
    treat, age = pmin(16 + round(rgamma(size, 2, 2 / (age - 16))), 55), educ,
    race = sample(c("a", "b", "c"), size, TRUE, races), married = rbinom(size, 1, married),
    nodegree = as.integer(educ < 12), re74 = earnings(), re75 = earnings()
  )
}
set.seed(1)
file <- tempfile(fileext = ".csv")
write.csv(row.names = FALSE, file = file, rbind(
  group_of(185, 1, 26, 10, c(0.84, 0.06, 0.1), 0.19, 0.45, 4000),
  group_of(16000, 0, 33, 12, c(0.07, 0.07, 0.86), 0.71, 0.9, 15500)
))
rows <- read.csv(file, stringsAsFactors = TRUE)

pair <- function() match_study(treat ~ ., rows, metric = "mahalanobis", ratio = 1)
ours <- median(replicate(11, system.time(pair())[["elapsed"]]))
# Another R must not inherit the libraries of this one.
Sys.unsetenv(c(grep("^R_", names(Sys.getenv()), value = TRUE), "LD_LIBRARY_PATH"))
theirs <- read.csv(text = system2(commandArgs(TRUE), c("benches/r/optmatch.R", file), TRUE))

# optmatch rounds its distances, with a tolerance of 0.001 for each row. Here each pair gets that.
excess <- theirs$cost - pair()$cost
stopifnot(identical(theirs$pairs, 185L), excess > -1e-6, excess < 0.001 * theirs$pairs)

cat(sprintf("| match_study, s | optmatch %s, s | Ratio | Its excess cost |\n", theirs$version))
cat("| ---: | ---: | ---: | ---: |\n")
cat(sprintf("| %.3f | %.1f | %.0f | %.1g |\n", ours, theirs$seconds, theirs$seconds / ours, excess))
