\name{match_data}
\alias{match_data}
\title{The Matched Rows, with Their Groups and Weights}
\description{
Gives the rows that have a partner, ready for a weighted model with errors clustered by group.
}
\usage{
match_data(study, ..., score = FALSE)
}
\arguments{
  \item{study}{A result of \code{\link{match_study}}, or of \code{MatchIt::matchit}.}
  \item{\dots}{The arguments of \pkg{MatchIt}'s function, for one of its objects. A study takes none.}
  \item{score}{Whether to add the fitted score, in logits, as the column \code{score}.}
}
\details{
\pkg{MatchIt} has a function of the same name. This one passes that package's objects on to it, and
attaching \pkg{linematch} sets \code{\link{conflictRules}} so that a later \code{library(MatchIt)}
does not mask it. So the two packages may be attached in either order.
}
\value{
A data frame of the kind that was matched, in the same order, with the factor \code{group} and the
number \code{weight}. No column is overwritten: if the data has one of these names, the new column
gets the prefix \code{match_}, with a warning.

\pkg{MatchIt} calls these columns \code{subclass} and \code{weights}, and a model that is given
\code{weights = NULL} runs without any. So \code{rows$weights} and \code{rows$subclass} give a warning,
for which a frame that is no tibble has the further class \code{linematch_rows}.
\code{match_data(\link{as_matchit}(study))} has \pkg{MatchIt}'s names, which \pkg{marginaleffects}
needs, since it reserves \code{group}.
}
\examples{
matched <- match_data(match_study(am ~ hp, mtcars))
lm(mpg ~ am, matched, weights = weight)
}
