# Arguments of MatchIt's, and of nobody's.

test_that("an argument of MatchIt's gets a hint, even if it cannot be evaluated", {
  hints <- c(
    exact = "by = ", mahvars = "on = ", std.caliper = "0.2sd", discard = "no counterpart",
    link = "logit = TRUE", s.weights = "no counterpart", method = "ratio = 1"
  )
  for (name in names(hints)) {
    arguments <- setNames(list(quote(only_in_the_data)), name)
    expect_refused(do.call(match_study, c(list(am ~ hp, mtcars), arguments)), hints[[name]])
  }
  expect_refused(match_points(1, 2, method = "full"), "every method here is optimal")
  expect_refused(match_points(1, 2, fit = "x"), "fit is for match_study()")
})

test_that("no function drops an argument that it does not know", {
  study <- match_study(am ~ hp, mtcars)
  pdf(NULL)
  on.exit(dev.off())
  expect_refused(match_study(am ~ hp, mtcars, exakt = ~cyl), "exakt: there is no such option")
  for (method in list(summary, print, plot, match_data)) {
    expect_refused(method(study, colour = 1), "has no argument colour")
  }
  expect_refused(print(summary(study), colour = 1), "has no argument colour")
  expect_refused(print(match_points(1, 2), colour = 1), "has no argument colour")
  expect_refused(summary(study, un = FALSE), "for MatchIt's, use as_matchit(study)")
  expect_refused(match_data(study, weights = "w"), "for MatchIt's, use as_matchit(study)")
  expect_refused(plot(study, type = "qq"), "plot(as_matchit(study))")
  expect_refused(summary(study, TRUE, TRUE), "takes no argument after interactions")
  expect_refused(summary(study, interactions = "yes"), "must be TRUE or FALSE")
  expect_noted(capture.output(print(list(study), digits = 3)), "no use for further arguments")
})
