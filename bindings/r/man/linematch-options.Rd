% scripts/write-options writes this file from src/request/options.rs.
\name{linematch-options}
\alias{linematch-options}
\title{The Options of a Matching}
\description{
\code{\link{match_points}} and \code{\link{match_study}} take these by name. S is \code{s}
or the treated, and T is \code{t} or the controls. D is a distance.
\describe{
  \item{\code{s_value = LABEL}}{The label of side S, if it is not S, 1, true, yes, treated or the
      like.}
  \item{\code{skip_missing = TRUE}}{Leave rows with a missing position, side or stratum unmatched.}
  \item{\code{decimals = N}}{Round the positions and the distances to N exact decimal places.}
  \item{\code{demand_s = N}}{The least number of partners for points of S. The default is 1.}
  \item{\code{demand_t = N}}{The least number of partners for points of T. The default is 1.}
  \item{\code{capacity_s = N}}{The greatest number of partners for points of S. The default is no
      limit.}
  \item{\code{capacity_t = N}}{The greatest number of partners for points of T. The default is no
      limit.}
  \item{\code{within = D}, \code{caliper = D}}{No pair is longer than D. Implies \code{partial}.}
  \item{\code{before = D}}{T lies at most D before its S. Implies \code{partial}.}
  \item{\code{after = D}}{T lies at most D after its S. Implies \code{partial}.}
  \item{\code{offset = D}}{Take D from every T first.}
  \item{\code{partial = TRUE}}{Let demands go unmet. Serve as many points as possible, then as much
      demand as possible, at the least distance.}
  \item{\code{require_all = TRUE}}{Meet every demand or fail, in spite of an option that implies
      \code{partial}.}
  \item{\code{penalty = D}}{Let each partner that a point lacks cost D. The reported cost stays the
      distance.}
  \item{\code{ratio = K}}{Give each S up to K of T, and use each T at most once. Implies
      \code{partial}.}
  \item{\code{pairs = N}}{Make exactly N pairs in each stratum.}
  \item{\code{mean_ratio = M}}{In each stratum, make M times as many pairs as it has points of S,
      rounded half up.}
  \item{\code{logit = TRUE}}{Match probabilities on their logits. Every distance is then in logits.}
  \item{\code{seed = N}}{Choose among identical points at random. With no seed, the order of the
      rows decides.}
  \item{\code{estimand = NAME}}{Whose effect the weights estimate: that of S (att, the default), T
      (atc) or all (ate).}
  \item{\code{unscaled_weights = TRUE}}{Do not scale each side's weights to mean 1.}
  \item{\code{skip_infeasible = TRUE}}{Leave the points of strata that have no matching unmatched.}
  \item{\code{algorithm = NAME}}{How to solve. All ways are exact, and the default is sweep. The
      names are sweep, block-dp, uncapacitated, separated, network.}
  \item{\code{certify = TRUE}}{Check a proof that the result is optimal. This is on by default.}
  \item{\code{threads = N}}{Use at most N threads.}
}
}
