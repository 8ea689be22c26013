# Arguments that a function does not have, and what to write in place of MatchIt's and optmatch's.

foreign_arguments <- c(
  exact = "by = \"name\" matches exactly on columns",
  mahvars = "give on = c(\"x\", \"y\") with metric = \"mahalanobis\"",
  std.caliper = "a caliper such as \"0.2sd\" is in standard deviations, and a plain number is not",
  discard = "there is no counterpart, but a caliper leaves out whoever has nobody near",
  link = paste(
    "a formula's score is always \"linear.logit\"; for another, fit it yourself and give it as",
    "score, with logit = TRUE to match probabilities on their logits"
  ),
  s.weights = "there is no counterpart; MatchIt::add_s.weights(as_matchit(study), ...) adds them",
  method = paste(
    "every method here is optimal: full matching is the default, ratio = 1 gives pairs, and",
    "replace = TRUE with a ratio gives nearest neighbours"
  ),
  distance = "give a column as score, a matrix as costs, or a metric such as \"mahalanobis\"",
  distance.options = "fit the score yourself, and give it as score",
  antiexact = "differ = \"name\" keeps partners apart in a column",
  reestimate = "there is no counterpart",
  m.order = "an optimal matching does not depend on any order",
  normalize = "unscaled_weights = TRUE is its opposite",
  reuse.max = "give capacity_t, with demand_s, capacity_s and demand_t = 0 in place of ratio",
  min.controls = "give demand_s, or capacity_t for a fraction",
  max.controls = "give capacity_s, or demand_t for a fraction",
  mean.controls = "give mean_ratio",
  omit.fraction = "give pairs, or mean_ratio"
)

# It takes the names alone, since MatchIt's values often make sense only within the data.
refuse_foreign <- function(names) {
  for (name in intersect(names, names(foreign_arguments))) {
    refuse(sprintf("%s: there is no such option; %s", name, foreign_arguments[[name]]))
  }
}

# The arguments of MatchIt's summary(), plot() and match_data().
matchit_arguments <- c(
  "addlvariables", "standardize", "data", "pair.dist", "un", "improvement", "interactive",
  "which.xs", "group", "distance", "weights", "subclass", "include.s.weights", "drop.unmatched"
)

# A method must accept dots, and R would let it drop them in silence.
require_known <- function(call, names, known) {
  for (name in setdiff(names, c("", known))) {
    hint <- if (name %in% matchit_arguments) "; for MatchIt's, use as_matchit(study)" else ""
    refuse(sprintf("%s has no argument %s%s", call, name, hint))
  }
}

printing_arguments <- function() names(c(formals(print.default), formals(print.data.frame)))

plotting_arguments <- function() {
  names(c(formals(graphics::plot.default), formals(graphics::axis), graphics::par()))
}

require_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) refuse(sprintf("%s must be TRUE or FALSE", name))
}
