\name{as_matchit}
\alias{as_matchit}
\title{A Study as an Object of MatchIt}
\description{
Converts a study, so that the functions of \pkg{MatchIt} and of packages that build on it apply:
\code{summary}, \code{plot}, \code{match_data} and \code{get_matches}.
}
\usage{
as_matchit(study)
}
\arguments{
  \item{study}{A result of \code{\link{match_study}}.}
}
\details{
The object holds its own data. Its \code{distance} is the score as it was matched, so a fitted one is
in logits, as with \code{link = "linear.logit"}. Its covariates are those of the study's balance, and
the columns of \code{by}.

\pkg{MatchIt} takes no missing values. Rows that were skipped, and covariates that some row lacks, are
left out with a warning.

\code{get_matches} gives each treated a subclass of its own, or each control under the ATC. A partner
that several share then appears in several, so cluster errors by both \code{subclass} and \code{id}.
It does not apply to the ATE, nor to a large full matching whose table of partners would pass ten
million cells.
}
\value{An object of class \code{matchit}.}
\examples{
if (requireNamespace("MatchIt", quietly = TRUE)) {
  object <- as_matchit(match_study(am ~ hp + qsec, mtcars, ratio = 1))
  print(summary(object))
  lm(mpg ~ am, match_data(object), weights = weights)
}
}
