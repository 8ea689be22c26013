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
  \item{\code{fit = COLUMN}}{Match on a propensity score, which is the linear predictor of a
      logistic regression of the side on these columns. It is called score, and the balance includes
      them.}
  \item{\code{on = COLUMN}}{The columns that make the distance. A position is then needed only for a
      window that names no column.}
  \item{\code{rename_t = OLD=NEW}}{T's file calls a column OLD that the other options call NEW. It
      may be repeated.}
  \item{\code{type = COLUMN=TYPE}}{Read the column as a number, a category or a time. A category is
      compared as it is spelled. It may be repeated.}
  \item{\code{skip_missing = TRUE}}{Leave rows with a missing side, stratum or value to match on
      unmatched.}
  \item{\code{decimals = N}}{Round the positions and the distances to N exact decimal places.}
  \item{\code{exact_floats = TRUE}}{Judge a window's edge on the floats' binary values, and not as
      they are printed.}
  \item{\code{demand_s = N}}{The least number of partners for points of S. The default is 1.}
  \item{\code{demand_t = N}}{The least number of partners for points of T. The default is 1.}
  \item{\code{capacity_s = N}}{The greatest number of partners for points of S. The default is no
      limit.}
  \item{\code{capacity_t = N}}{The greatest number of partners for points of T. The default is no
      limit.}
  \item{\code{metric = NAME}}{How the columns of \code{on}, or else of \code{fit}, or else the
      position, make a distance. The default is euclidean, for columns that spread alike. A great
      circle takes the longitude and the latitude, in degrees. The names are euclidean, squared,
      manhattan, scaled-euclidean, mahalanobis, robust-mahalanobis, great-circle.}
  \item{\code{radius = D}}{No pair's distance is above D. For great circles D is in degrees, arcsec,
      arcmin, m or km, and the distances then have its unit.}
  \item{\code{maximize = TRUE}}{The costs that are given are scores. Demands are soft and a missing
      partner scores 0, unless \code{partial} or \code{require_all} is given.}
  \item{\code{within = D}, \code{caliper = D}}{The positions of a pair, or its values in the column,
      differ by at most D. Each column may have a window.}
  \item{\code{before = D}}{T lies at most D before its S. If D is negative, T lies at least that
      much later.}
  \item{\code{after = D}}{T lies at most D after its S. If D is negative, T lies at least that much
      earlier.}
  \item{\code{during = TIME,START,END}}{The TIME of S lies within the START and END of T. An END
      that is missing is open. In one table this makes risk sets, and needs \code{ratio}.}
  \item{\code{differ = COLUMN}}{Partners must differ in each of these columns.}
  \item{\code{offset = D}}{Take D from every T first.}
  \item{\code{partial = TRUE}}{Serve as many points as possible, then as much demand as possible, at
      the least distance. A window, a radius or a ratio lets demands go unmet without this, but
      where pairs are limited to a distance L, a first missing partner then costs 2L and others L.}
  \item{\code{require_all = TRUE}}{Meet every demand or fail, in spite of a window, a condition or a
      ratio.}
  \item{\code{penalty = D}}{Let each partner that a point lacks cost D. The reported cost stays the
      distance.}
  \item{\code{ratio = K}}{Give each S up to K of T, and use each T at most once. Under the ATC the
      roles are swapped.}
  \item{\code{replace = TRUE}}{With \code{ratio}, let a T serve any number of S, so that each S
      takes its K nearest.}
  \item{\code{pairs = N}}{Make exactly N pairs in each stratum.}
  \item{\code{mean_ratio = M}}{In each stratum, make M times as many pairs as it has points of S,
      rounded half up.}
  \item{\code{logit = TRUE}}{Match probabilities on their logits. Every distance is then in logits.}
  \item{\code{seed = N}}{The seed for the random choice among equally good matchings. The default is
      0.}
  \item{\code{ties = NAME}}{The choice among equally good matchings: random, or among identical
      points the first or the last rows. The default is random, but first in a join that names no
      seed. The names are random, first, last.}
  \item{\code{estimand = NAME}}{Whose effect the weights estimate: that of S (att, the default), T
      (atc) or all (ate).}
  \item{\code{unscaled_weights = TRUE}}{Do not scale each side's weights to mean 1.}
  \item{\code{prefix = TEXT}}{Put this before the name of every column that is added, such as
      weight.}
  \item{\code{skip_infeasible = TRUE}}{Leave the points of strata that have no matching unmatched.}
  \item{\code{algorithm = NAME}}{How to solve. All ways are exact, and the default is sweep. The
      names are sweep, block-dp, uncapacitated, separated, network.}
  \item{\code{certify = TRUE}}{Check a proof that the result is optimal. This is on by default.}
  \item{\code{threads = N}}{Use at most N threads.}
}
}
