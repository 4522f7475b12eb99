# Prints the mean milliseconds of a warm GARCH(1,1)-t fit to the returns in the file given.
suppressPackageStartupMessages(library(fGarch))
returns <- scan(commandArgs(trailingOnly = TRUE)[1], quiet = TRUE)
fit <- function() suppressWarnings(garchFit(~ garch(1, 1), data = returns, cond.dist = "std", trace = FALSE))
for (i in 1:2) fit()
cat(1000 * system.time(for (i in 1:8) fit())[["elapsed"]] / 8)
