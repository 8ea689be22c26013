library(testthat)
library(linematch)

test_check("linematch")
