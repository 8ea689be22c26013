\name{match_costs}
\alias{match_costs}
\title{Match the Rows of a Cost Matrix to Its Columns}
\description{
Finds the pairs of least total cost that give every row and column at least its demand and at most its
capacity of partners, and checks a proof that they are optimal.
}
\usage{
match_costs(matrix, ..., demand_s = NULL, demand_t = NULL, capacity_s = NULL,
            capacity_t = NULL)
}
\arguments{
  \item{matrix}{A matrix or a data frame of numbers, or what \code{match_on} of \pkg{optmatch} returns.
    The rows are S and the columns are T. \code{Inf} forbids a pair, and \code{NA} is an error.}
  \item{\dots}{The \link{linematch-options}, such as \code{ratio} and \code{maximize}, but for the
    windows and the metric.}
  \item{demand_s, demand_t}{The least number of partners, for all points or for each. It is 1.}
  \item{capacity_s, capacity_t}{The greatest number. It is \code{Inf}.}
}
\value{
The same as \code{\link{match_points}}. \code{s} and \code{t} are the numbers of each pair's row and
column, and \code{distance} is its cell.
}
\examples{
match_costs(rbind(c(4, 1, 3), c(2, 0, 5), c(3, 2, 2)), ratio = 1)
}
