set.seed(3)
people <- data.frame(age = round(rnorm(200, 50, 10)), site = sample(c("a", "b", "c"), 200, TRUE))
people$treat <- rbinom(200, 1, plogis((people$age - 58) / 10 + (people$site == "a")))
people$score <- round(runif(200) + people$treat / 4, 2)

test_that("weights and balance are MatchIt's for the same groups", {
  skip_if_not_installed("MatchIt")
  rows <- MatchIt::lalonde
  figures <- c(
    mean_s = "Means Treated", mean_t = "Means Control", smd = "Std. Mean Diff.",
    variance_ratio = "Var. Ratio", ecdf_max = "eCDF Max"
  )
  for (estimand in c("ATT", "ATC", "ATE")) {
    for (design in list(list(), list(ratio = 2), list(caliper = "0.05sd"))) {
      formula <- treat ~ age + race + married + re74
      arguments <- c(list(formula, rows, estimand = estimand), design)
      if (estimand == "ATE" && !is.null(design$ratio)) {
        expect_refused(do.call(match_study, arguments), "cannot be the ATE")
        next
      }
      study <- expect_silent(do.call(match_study, arguments))
      # MatchIt gets the groups alone, as strata to match exactly.
      rows$stratum <- ifelse(is.na(study$group), -seq_len(nrow(rows)), study$group)
      theirs <- MatchIt::matchit(treat ~ stratum, rows, method = "exact", estimand = estimand)
      expect_equal(study$weight, unname(theirs$weights))

      covariates <- cbind(score = study$score, rows[all.vars(formula)[-1]])
      tables <- summary(theirs, addlvariables = covariates, pair.dist = FALSE)
      ours <- summary(study)$balance
      at <- sub("=", "", ours$covariate)
      expect_setequal(c("stratum", at), rownames(tables$sum.all))
      stage <- function(name) unname(as.matrix(ours[paste0(names(figures), name)]))
      expect_equal(stage("_before"), unname(tables$sum.all[at, figures]))
      expect_equal(stage("_after"), unname(tables$sum.matched[at, figures]))
      sizes <- tables$nn[c("All", "Matched", "Unmatched", "Matched (ESS)"), c("Treated", "Control")]
      expect_equal(unname(summary(study)$counts), unname(sizes))
    }
  }
})

test_that("groups and weights are the command's", {
  skip_if(Sys.getenv("LINEMATCH") == "", "LINEMATCH does not name the command")
  file <- tempfile(fileext = ".csv")
  write.csv(people, file, row.names = FALSE)
  designs <- list(
    list(capacity_s = 4), list(ratio = 2, caliper = "0.1sd", by = "site"),
    list(mean_ratio = 1.2, demand_t = 0, capacity_t = 1)
  )
  for (design in designs) {
    flags <- paste0("--", chartr("_", "-", names(design)), " ", design)
    words <- c("solve", file, "--side treat --position score --format groups", flags)
    theirs <- read.csv(text = system2(Sys.getenv("LINEMATCH"), words, TRUE, FALSE))
    ours <- do.call(match_study, c(list(people, "treat", "score", decimals = 2), design))
    expect_identical(ours$group, theirs$group)
    expect_equal(ours$weight, theirs$weight)
  }
})

test_that("a formula matches on glm's linear predictor, wherever it stands", {
  people$fitted <- unname(predict(glm(treat ~ age + site, binomial, people)))
  study <- match_study(treat ~ age + site, people)
  expect_identical(study$group, match_study(people, "treat", "fitted")$group)
  expect_identical(study$group, match_study(treat ~ age + site, data = people)$group)
  expect_identical(study$group, match_study(people, formula = treat ~ . - score - fitted)$group)
})

test_that("the covariates are the formula's terms", {
  study <- match_study(treat ~ score + site + poly(age, 2) + age:score, people, balance = "site")
  expect_identical(study$balance$covariate, c(
    "match_score", "score", "site=a", "site=b", "site=c", "poly(age, 2)1", "poly(age, 2)2",
    "score:age"
  ))
})

test_that("a treatment may be logical or a factor, but is never guessed", {
  groups_with <- function(treat, ...) {
    people$treat <- treat
    list(match_study(people, "treat", "score", ...), match_study(treat ~ age, people, ...)) |>
      lapply(`[`, c("group", "weight"))
  }
  wanted <- groups_with(people$treat)
  expect_identical(groups_with(people$treat == 1), wanted)
  expect_identical(groups_with(people$treat == 0, s_value = FALSE), wanted)
  expect_identical(groups_with(factor(people$treat, 1:0, c("case", "control"))), wanted)
  arms <- factor(people$treat, c(2, 0, 1), c("unused", "placebo", "drug"))
  expect_identical(groups_with(arms, s_value = "drug"), wanted)
  expect_refused(groups_with(arms), "s_value")
})

test_that("a row that lacks a term is refused, or left unmatched", {
  people$age[7] <- NA
  expect_error(match_study(treat ~ age, people), "\"age\" in row 7 of data is missing")
  expect_warning(study <- match_study(treat ~ age, people, skip_missing = TRUE), "1 of 200 rows")
  expect_identical(which(is.na(study$group)), 7L)
  expect_identical(study$weight[-7], match_study(treat ~ age, people[-7, ])$weight)
})

test_that("strata are told apart by their text, in any encoding", {
  site <- c("\xfe", "\xff", "\u00e9", iconv("\u00e9", "UTF-8", "latin1"))
  rows <- data.frame(treat = c(1, 0, 1, 0), score = 1, site = site)
  study <- match_study(rows, "treat", "score", by = "site", partial = TRUE)
  expect_identical(study$group, c(NA, NA, 1L, 1L))
})

test_that("match_data gives the matched rows, and overwrites no column", {
  people$weight <- 70
  study <- match_study(people, "treat", "score", ratio = 1)
  expect_refused(match_data(study), "prefix = ")
  matched <- match_data(study, prefix = "match_")
  expect_identical(matched[names(people)], people[study$weight > 0, ])
  expect_true(all(table(matched$match_group, matched$treat) == 1))
  expect_identical(matched$match_weight, rep(1, 2 * sum(people$treat)))
})

test_that("tibbles and data.tables come back as they went in", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  matched <- function(rows) match_data(match_study(treat ~ age, rows, ratio = 1))
  plain <- matched(people)
  from_tibble <- matched(tibble::as_tibble(people))
  expect_s3_class(from_tibble, "tbl_df")
  expect_identical(as.list(from_tibble), as.list(plain))

  table <- data.table::as.data.table(people)
  study <- match_study(treat ~ age, table, ratio = 1)
  data.table::setorderv(table, "score")
  rows <- match_data(study)
  expect_identical(as.list(rows), as.list(plain))
  expect_silent(data.table::set(rows, j = "more", value = 1))
})

test_that("a study prints, summarises and plots", {
  study <- match_study(treat ~ age + site, people)
  expect_output(print(study), "certificate checked")
  expect_output(print(summary(study)), "effective.*before matching.*after matching.*site=c")

  file <- tempfile(fileext = ".pdf")
  pdf(file, compress = FALSE, useKerning = FALSE)
  margins <- par("mai")
  plot(study)
  expect_identical(par("mai"), margins)
  dev.off()
  expect_match(readLines(file), "(site=c)", fixed = TRUE, useBytes = TRUE, all = FALSE)
})

test_that("values with two readings are refused until they have a type", {
  data <- data.frame(treat = c(1, 0), day = c(20240301, 20240229), region = c(1, 3))
  expect_error(match_study(data, "treat", "day"), 'type = c("day" = "time")', fixed = TRUE)
  types <- c(day = "time", region = "category")
  study <- match_study(data, "treat", "day", balance = "region", type = types)
  expect_equal(c(study$cost, nrow(study$balance)), c(1, 3))
  expect_error(match_study(treat ~ region, data, type = types[2]), "factor()", fixed = TRUE)
  expect_length(match_points(100, 100.01, within = 0.01)$s, 1)
})

test_that("with replacement the sets give MatchIt's estimate and error", {
  skip_if_not_installed("MatchIt")
  people$id <- seq_len(nrow(people))
  people$score <- people$score + runif(200, 0, 0.001)
  study <- match_study(people, "treat", "score", ratio = 2, replace = TRUE)
  expect_refused(match_data(study)$group, "match_sets(study)")
  gaps <- abs(outer(people$score[people$treat == 1], people$score[people$treat == 0], "-"))
  theirs <- MatchIt::matchit(treat ~ age, people, distance = gaps, ratio = 2, replace = TRUE)
  estimate <- function(fit, ...) c(coef(fit), sandwich::vcovCL(fit, cluster = data.frame(...)))
  ours <- match_sets(study)
  rows <- MatchIt::get_matches(theirs, data = people, id = "unit")
  expect_equal(
    estimate(lm(age ~ treat, ours, weights = weight), ours$set, ours$id),
    estimate(lm(age ~ treat, rows, weights = weights), rows$subclass, rows$id)
  )
})

test_that("the scaled metrics are MatchIt's, however the categories are spelled", {
  skip_if_not_installed("MatchIt", "4.7.0")
  people$flag <- as.integer(people$score > 0.8)
  people$site <- factor(people$site)
  total <- function(distances) sum(apply(distances, 1, min))
  cost <- function(...) match_study(..., ratio = 1, replace = TRUE)$cost
  expect_equal(
    cost(treat ~ age + flag, people, metric = "scaled-euclidean"),
    total(MatchIt::scaled_euclidean_dist(treat ~ age + flag, people))
  )
  theirs <- total(MatchIt::robust_mahalanobis_dist(treat ~ age + site, people))
  for (labels in list(c("a", "b", "c"), c("z", "b", "c"))) {
    rows <- transform(people, site = labels[site])
    expect_equal(cost(treat ~ age + site, rows, metric = "robust-mahalanobis"), theirs)
  }
})
