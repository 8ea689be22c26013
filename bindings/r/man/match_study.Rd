\name{match_study}
\alias{match_study}
\title{Optimal Matching on a Score or on Covariates}
\description{
Matches the treated to the controls at the least total distance. With no options this is optimal
full matching, and with \code{ratio = 1} optimal pair matching.
}
\usage{
match_study(data, treat = NULL, score = NULL, ..., formula = NULL, fit = NULL,
            on = NULL, during = NULL, differ = NULL, by = NULL, balance = NULL,
            demand = NULL, capacity = NULL, s_value = NULL, costs = NULL)
}
\arguments{
  \item{data}{A data frame, tibble or data.table. It is not changed.}
  \item{treat}{The name of the treatment's column: 0 and 1, logical, or a factor or text.}
  \item{score}{The name of the column to match on. With \code{on} it is optional, and serves a
    caliper that has no name. With \code{by} and no score, the strata alone decide.}
  \item{\dots}{The \link{linematch-options}, such as \code{ratio}, \code{caliper}, \code{metric},
    \code{capacity_s} and \code{estimand}. \code{\link{match_points}} explains distances. Any other
    name is an error, which for an argument of \pkg{MatchIt} says what to write instead.}
  \item{formula}{In place of \code{treat} and \code{score}. It may come first or second, unnamed.}
  \item{fit}{In place of \code{score}, the names of the columns to which a score is fitted. It equals
    that of a formula with those terms, but is fitted as in the command, and leaves no \code{model}.}
  \item{on}{The names of the columns, or of the formula's terms, that make the distance.}
  \item{during}{The names of three columns, in the order or with the names \code{time}, \code{start}
    and \code{end}. They make risk sets. An end that is
    \code{NA} is open.}
  \item{differ}{Match only rows that differ in each of the columns of these names.}
  \item{by}{Match only rows that agree in the columns of these names.}
  \item{balance}{The names of more columns whose balance is wanted.}
  \item{demand, capacity}{The names of columns with each row's least and greatest number of partners.}
  \item{s_value}{The value of the treatment for the treated. It is not needed for the usual ones:
    1, \code{TRUE}, yes, treated, treatment, case or S.}
  \item{costs}{In place of a distance, a matrix as for \code{\link{match_costs}}, with a row for each of
    the treated and a column for each control. Its names are looked up among the row names of
    \code{data}. Without names it is in the order of \code{data}.}
}
\section{The distance}{
\describe{
  \item{\code{match_study(data, "treat", "score")}}{matches on one column.}
  \item{\code{match_study(data, "treat", on = c("x", "y"))}}{matches on several. The distance is
    Euclidean unless \code{metric} says otherwise.}
  \item{\code{match_study(treat ~ age + sex, data)}}{fits a logistic model with
    \code{\link[stats]{glm}}, and matches on its linear predictor.}
  \item{\code{match_study(treat ~ age + sex, data, metric = "mahalanobis")}}{matches on the formula's
    terms, or on the columns of \code{on}. The model is fitted only if something needs its score, as
    a caliper without a name does.}
}
Factors and text can enter the distance under \code{"mahalanobis"} and \code{"robust-mahalanobis"}.
}
\section{Calipers}{
\code{caliper = c("0.2sd", age = 2)} keeps partners within 0.2 standard deviations of the score and
within 2 of \code{age}. A list serves too. A name may be any column of the data or term of the formula.
The fitted score is called \code{"score"}. If a column has that name too, give a \code{prefix},
and name the score by that.

Unlike in \pkg{MatchIt}, a plain number is in its column's own units, which for a fitted score are
logits. \code{radius} limits the distance itself.
}
\section{Risk sets}{
With \code{during} and \code{ratio = K}, each case takes the K nearest of all other rows that are at
risk at its time. A later case may be one of them, and a row may serve in many sets.
\code{\link{match_sets}} gives the rows for a conditional logistic regression.
}
\value{
A list of class \code{linematch_study}:
  \item{data}{The data.}
  \item{score, model}{If a score was fitted, each row's linear predictor, and a formula's model.}
  \item{group, weight}{Each row's matched set and weight, or \code{NA} and 0 if it is unmatched.
    Replacement gives no groups, and risk sets give neither: see \code{\link{match_sets}}.}
  \item{pairs}{A data frame with each pair's row numbers, \code{s} and \code{t}, and its
    \code{distance}.}
  \item{rows}{The rows of the treated (\code{s}) and of the controls (\code{t}) that were not skipped.}
  \item{on}{Unless the distance is on the score, a data frame of the columns that make it.}
  \item{cost}{The total distance.}
  \item{counts, balance}{See \code{\link{summary.linematch_study}}.}
  \item{report}{The text that is printed.}
}
\seealso{\code{\link{match_data}}, \code{\link{as_matchit}}, \code{\link{plot.linematch_study}}}
\examples{
match_study(am ~ hp + qsec, mtcars, caliper = "0.5sd")

match_study(mtcars, "am", "hp", ratio = 1, balance = "qsec")

match_study(am ~ hp + qsec, mtcars, metric = "mahalanobis", ratio = 1,
            caliper = c("1sd", cyl = 2))
}
