\name{plot.linematch_study}
\alias{plot.linematch_study}
\title{A Love Plot}
\description{
Draws the size of each covariate's standardised mean difference, before and after matching. One that
is infinite or not defined has no point.
}
\usage{
\method{plot}{linematch_study}(x, threshold = 0.1, main = "Balance",
     xlab = "Absolute standardised mean difference", xlim = NULL, ...)
}
\arguments{
  \item{x}{A result of \code{\link{match_study}}.}
  \item{threshold}{Where to draw dashed lines.}
  \item{main, xlab, xlim, \dots}{Passed on to \code{\link[graphics]{plot.default}}.}
}
\value{\code{x}, invisibly.}
\examples{
plot(match_study(am ~ hp + factor(cyl), mtcars))
}
