\name{plot.linematch_study}
\alias{plot.linematch_study}
\title{A Love Plot, a Map of the Pairs, or the Overlap of the Scores}
\description{
A Love plot shows the size of each covariate's standardised mean difference, before and after
matching. One that is infinite or not defined has no point.

A map shows the rows by two columns, which its title names, and draws each pair as a line. If the
distance has more columns, a short line may still be a long pair.

An overlap plot shows the score's distribution among the treated and among the controls, before
matching and under the weights.
}
\usage{
\method{plot}{linematch_study}(x, threshold = 0.1, main = NULL, xlab = NULL, xlim = NULL, ...,
     type = NULL, columns = NULL)
}
\arguments{
  \item{x}{A result of \code{\link{match_study}}.}
  \item{threshold}{Where a Love plot has dashed lines.}
  \item{main, xlab, xlim, \dots}{Passed on to \code{\link[graphics]{plot.default}} for the frame.
    The style of the points and lines is fixed.}
  \item{type}{\code{"balance"}, \code{"map"} or \code{"overlap"}. Unless \code{threshold} or
    \code{columns} settles it, a distance on several columns gets a map, and any other a Love plot.}
  \item{columns}{The names of the map's two columns, from the distance or the data. By default they
    are the distance's first two, with categories and indicators taken last.}
}
\value{\code{x}, invisibly.}
\examples{
plot(match_study(am ~ hp + factor(cyl), mtcars))
plot(match_study(am ~ hp + qsec, mtcars), type = "overlap")

study <- match_study(am ~ hp + wt + qsec, mtcars, metric = "mahalanobis", ratio = 1)
plot(study, columns = c("hp", "qsec"))
plot(study, type = "balance")
}
