\name{match_data}
\alias{match_data}
\alias{match_sets}
\title{The Matched Rows, with Their Groups and Weights}
\description{
\code{match_data} gives the rows that have a partner, ready for a weighted model with errors clustered
by group. \code{match_sets} gives a row for each member of each matched set, which is what
replacement and risk sets need.
}
\usage{
match_data(study, ..., score = FALSE, prefix = NULL)

match_sets(study, score = FALSE, prefix = NULL)
}
\arguments{
  \item{study}{A result of \code{\link{match_study}}, or of \code{MatchIt::matchit}.}
  \item{\dots}{The arguments of \pkg{MatchIt}'s function, for one of its objects. A study takes none.}
  \item{score}{Whether to add the fitted score, in logits, as the column \code{score}.}
  \item{prefix}{What goes before the name of every added column. The default is the study's own.}
}
\details{
\pkg{MatchIt} has a function of the same name. This one passes that package's objects on to it, and
attaching \pkg{linematch} sets \code{\link{conflictRules}} so that a later \code{library(MatchIt)}
does not mask it. So the two packages may be attached in either order.
}
\value{
A data frame of the kind that was matched, in the same order, with the factor \code{group} and the
number \code{weight}. With replacement there is no \code{group}. \code{match_sets} adds the factor
\code{set}, the \code{role}, which is \code{"S"} or \code{"T"}, and \code{weight}. If the data has a
column of one of these names, a \code{prefix} is needed.

\pkg{MatchIt} calls these columns \code{subclass} and \code{weights}, and a model that is given
\code{weights = NULL} runs without any. So \code{rows$weights} and \code{rows$subclass} are errors,
for which the frame has the further class \code{linematch_rows}.
\code{match_data(\link{as_matchit}(study))} has \pkg{MatchIt}'s names, which \pkg{marginaleffects}
needs, since it reserves \code{group}.
}
\examples{
matched <- match_data(match_study(am ~ hp, mtcars))
lm(mpg ~ am, matched, weights = weight)

match_sets(match_study(am ~ hp, mtcars, ratio = 2, replace = TRUE))
}
