\name{match_study}
\alias{match_study}
\title{Optimal Full Matching on a Score}
\description{
Matches the treated to the controls at the least total distance. With no options this is optimal
full matching. \code{match_study(data, "treat", "score")} matches on a column.
\code{match_study(treat ~ age + sex, data)} fits a logistic model with \code{\link[stats]{glm}},
matches on its linear predictor, and takes the formula's terms as the covariates.
}
\usage{
match_study(data, treat = NULL, score = NULL, ..., formula = NULL, by = NULL,
            balance = NULL, demand = NULL, capacity = NULL, s_value = NULL)
}
\arguments{
  \item{data}{A data frame, tibble or data.table. It is not changed.}
  \item{treat}{The name of the treatment's column: 0 and 1, logical, or a factor or text.}
  \item{score}{The name of the column to match on.}
  \item{\dots}{The \link{linematch-options}, such as \code{ratio}, \code{caliper},
    \code{capacity_s} and \code{estimand}. \code{\link{match_points}} explains distances.}
  \item{formula}{In place of \code{treat} and \code{score}. It may come first or second, unnamed.}
  \item{by}{Match only rows that agree in the columns of these names.}
  \item{balance}{The names of more columns whose balance is wanted.}
  \item{demand, capacity}{The names of columns with each row's least and greatest number of partners.}
  \item{s_value}{The value of the treatment for the treated. It is not needed for the usual ones:
    1, \code{TRUE}, yes, treated, treatment, case or S. Of any other factor the second level is
    taken, with a warning.}
}
\details{
A plain \code{caliper} is in the score's own units, which for a formula are logits. For standard
deviations write \code{caliper = "0.2sd"}.
}
\value{
A list of class \code{linematch_study}:
  \item{data}{The data.}
  \item{score, model}{For a formula, each row's linear predictor, and the fit.}
  \item{group, weight}{Each row's matched set and weight, or \code{NA} and 0 if it is unmatched.}
  \item{cost}{The total distance.}
  \item{counts, balance}{See \code{\link{summary.linematch_study}}.}
  \item{report}{The text that is printed.}
}
\seealso{\code{\link{match_data}}, \code{\link{plot.linematch_study}}}
\examples{
match_study(am ~ hp + qsec, mtcars, caliper = "0.5sd")

match_study(mtcars, "am", "hp", ratio = 1, balance = "qsec")
}
