\name{match_points}
\alias{match_points}
\alias{print.linematch_matching}
\title{Match Two Sets of Points at the Least Total Distance}
\description{
Finds the pairs of least total distance that give every point at least its demand and at most its
capacity of partners, and checks a proof that they are optimal.
}
\usage{
match_points(s, t, ..., on = NULL, during = NULL, differ = NULL,
             demand_s = NULL, demand_t = NULL, capacity_s = NULL,
             capacity_t = NULL)

\method{print}{linematch_matching}(x, ...)
}
\arguments{
  \item{s, t}{Numeric, integer, \code{integer64}, \code{Date}, \code{POSIXct} or \code{difftime}
    vectors, in any order. Or matrices or data frames, with a row for each point.}
  \item{\dots}{Options, by name. Those that only a study uses, such as \code{estimand}, give a
    warning.}
  \item{on}{The names or numbers of the columns that make the distance. By default these are all
    columns, and \code{s} and \code{t} must then have the same ones.}
  \item{during}{Three columns: a time in \code{s}, and a start and an end in \code{t}. The time must lie
    from the start to the end, and an end that is \code{NA} is open.}
  \item{differ}{Columns in which partners must differ.}
  \item{demand_s, demand_t}{The least number of partners, for all points or for each. It is 1.}
  \item{capacity_s, capacity_t}{The greatest number. It is \code{Inf}.}
  \item{x}{A result of \code{match_points}.}
}
\section{Several columns}{
Columns go by their names, in any order, or by their numbers. A side with no names takes those of
the other. A single column is a vector, whatever its name.

The distance is Euclidean unless \code{metric} says otherwise, and \code{radius} limits it. A window
names its column, as in \code{within = c(y = 2)} or \code{within = c("2" = 2)}.
}
\section{Options}{
A distance is a number in its column's units, \code{"0.2sd"} for standard deviations of that
column, or for times a \code{difftime} or a text such as \code{"3d"}, \code{"15min"} or
\code{"50ms"}. The unit of \code{Date} is the day, and that of other times the second.

\code{within}, \code{caliper}, \code{before} and \code{after} take a vector or a list, with a value
for each named column and at most one without a name, which is for the position. Use a list if one
is a \code{difftime}, because \code{c()} may drop its units. A name is always read as a column,
except for the one that \code{quantile} gives.

\link{linematch-options} lists the options. In R, \code{threads} is 2 and \code{seed} is 0 unless
they are given. \code{seed = NULL} turns the seed off, and R's own generator plays no part.

A pair that is on a window's edge as its doubles are printed is in reach. For an exact total, give
\code{decimals} for numbers that were written as decimals. Without it, a \code{POSIXct} is rounded to
the microsecond.
}
\section{Conditions}{
Every error of this package has the class \code{linematch_error}, and one of these:
\describe{
  \item{\code{linematch_input_error}}{An argument or a value is wrong. \code{row} is the one at
    fault, if any is.}
  \item{\code{linematch_infeasible_error}}{No matching meets the demands. \code{strata} has the facts.}
  \item{\code{linematch_internal_error}}{A bug.}
}
A \code{linematch_warning} says that something was assumed, left out or renamed, or that a
name or an argument has no effect.

A long solve can be interrupted as any R code can. It shows its progress on a terminal or in an
interactive session.
}
\value{
A list of class \code{linematch_matching}:
  \item{s, t}{Each pair's indices, from 1. For vectors, the pairs run from left to right.}
  \item{distance}{Each pair's length.}
  \item{cost}{Their total, without penalties. For vectors it is exact, and then rounded once to a
    double.}
  \item{unmatched_s, unmatched_t}{The indices that are in no pair.}
  \item{error_bound}{How far the cost may be from the optimum. It is 0 unless distances had to be
    rounded: on several columns, or because the doubles spread over more than 124 bits.}
}
\seealso{\code{\link{match_study}}}
\examples{
match_points(c(0, 4, 9), c(1, 2, 5, 6), capacity_s = c(1, 2, 2), capacity_t = 1)

sent <- as.Date(c("2024-03-01", "2024-03-10", "2024-04-01"))
received <- as.Date(c("2024-03-12", "2024-03-02"))
match_points(sent, received, ratio = 1, before = 0, after = "3d")

first <- cbind(x = c(0, 10), y = c(0, 0))
second <- cbind(x = c(0, 3, 10), y = c(3, 1, 2))
match_points(first, second, ratio = 1, radius = 5, within = c(y = 2))
}
