\name{match_data}
\alias{match_data}
\title{The Matched Rows, with Their Groups and Weights}
\description{
Gives the rows that have a partner, ready for a weighted model with errors clustered by group.
}
\usage{
match_data(study)
}
\arguments{
  \item{study}{A result of \code{\link{match_study}}.}
}
\value{
A data frame of the kind that was matched, in the same order, with the factor \code{group} and the
number \code{weight}. No column is overwritten: if the data has one of these names, the new column
gets the prefix \code{match_}, with a warning.
}
\examples{
matched <- match_data(match_study(am ~ hp, mtcars))
lm(mpg ~ am, matched, weights = weight)
}
