\name{match_points}
\alias{match_points}
\alias{print.linematch_matching}
\title{Match Two Vectors at the Least Total Distance}
\description{
Finds the pairs of least total distance that give every point at least its demand and at most its
capacity of partners, and checks a proof that they are optimal.
}
\usage{
match_points(s, t, ..., demand_s = NULL, demand_t = NULL,
             capacity_s = NULL, capacity_t = NULL)

\method{print}{linematch_matching}(x, ...)
}
\arguments{
  \item{s, t}{Numeric, integer, \code{integer64}, \code{Date}, \code{POSIXct} or \code{difftime}
    vectors, in any order.}
  \item{\dots}{Options, by name.}
  \item{demand_s, demand_t}{The least number of partners, for all points or for each. It is 1.}
  \item{capacity_s, capacity_t}{The greatest number. It is \code{Inf}.}
  \item{x}{A result of \code{match_points}.}
}
\section{Options}{
A distance is a number in the positions' units, \code{"0.2sd"} for standard deviations of all
positions, or for times a \code{difftime} or a text such as \code{"3d"}, \code{"15min"} or
\code{"50ms"}. The unit of \code{Date} is the day, and that of other times the second.

\link{linematch-options} lists the options. In R, \code{threads} is 2 and \code{seed} is 0 unless
they are given. \code{seed = NULL} turns the seed off, and R's own generator plays no part.

Doubles are taken exactly as they are, and \code{1.05 - 1.00} is above \code{0.05}. Give
\code{decimals} for numbers that were written as decimals. For \code{POSIXct} it is 6.
}
\section{Conditions}{
Every error of this package has the class \code{linematch_error}, and one of these:
\describe{
  \item{\code{linematch_input_error}}{An argument or a value is wrong. \code{row} is the one at
    fault, if any is.}
  \item{\code{linematch_infeasible_error}}{No matching meets the demands. \code{strata} has the facts.}
  \item{\code{linematch_internal_error}}{A bug.}
}
A \code{linematch_warning} says that something was assumed, left out or renamed.
}
\value{
A list of class \code{linematch_matching}:
  \item{s, t}{Each pair's indices, from 1. The pairs run from left to right.}
  \item{distance}{Each pair's length.}
  \item{cost}{Their exact total, without penalties, rounded once to a double.}
  \item{unmatched_s, unmatched_t}{The indices that are in no pair.}
  \item{error_bound}{0, unless the doubles spread over more than 124 bits and had to be rounded.
    Then the cost is at most this far from the optimum.}
}
\seealso{\code{\link{match_study}}}
\examples{
match_points(c(0, 4, 9), c(1, 2, 5, 6), capacity_s = c(1, 2, 2), capacity_t = 1)

sent <- as.Date(c("2024-03-01", "2024-03-10", "2024-04-01"))
received <- as.Date(c("2024-03-12", "2024-03-02"))
match_points(sent, received, ratio = 1, before = 0, after = "3d")
}
