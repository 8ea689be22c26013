\name{summary.linematch_study}
\alias{summary.linematch_study}
\alias{print.linematch_study}
\alias{print.summary.linematch_study}
\title{Counts and Balance of a Matched Study}
\description{
Printing a study gives its groups and distances. Its summary gives the sample sizes, and the balance
before and after matching, by the definitions of \pkg{MatchIt}.
}
\usage{
\method{print}{linematch_study}(x, ...)

\method{summary}{linematch_study}(object, interactions = FALSE, ...)

\method{print}{summary.linematch_study}(x, digits = 3, ...)
}
\arguments{
  \item{x, object}{A result of \code{\link{match_study}}, or its summary.}
  \item{interactions}{Whether to add the square of each covariate, and the product of each two. Every
    level of a factor counts as a covariate.}
  \item{digits}{The decimal places to show.}
  \item{\dots}{Passed on to \code{print} when a summary is printed. \code{summary} takes none;
    \code{summary(\link{as_matchit}(study))} takes those of \pkg{MatchIt}.}
}
\value{
\code{summary} gives a list:
  \item{counts}{A matrix of the sample sizes of the treated and the controls. Its rows are \code{all},
    \code{matched}, \code{unmatched}, \code{effective} and, if any row lacked a value, \code{skipped}.}
  \item{balance}{A data frame with a row for any score and for each covariate or level. It has the
    means of the treated (\code{mean_s}) and the controls (\code{mean_t}), \code{smd},
    \code{variance_ratio} and \code{ecdf_max}, each with \code{_before} and \code{_after}, and how many
    of each side lack the covariate.}
}
\examples{
study <- match_study(am ~ hp + factor(cyl), mtcars)
print(study)
summary(study, interactions = TRUE)
}
