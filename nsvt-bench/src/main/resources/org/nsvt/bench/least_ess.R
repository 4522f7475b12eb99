# Prints the least effective sample size, by coda, of the draws in the file given.
draws <- read.csv(commandArgs(trailingOnly = TRUE)[1])
sizes <- sapply(split(draws[-1], draws$chain), function(chain) coda::effectiveSize(coda::mcmc(chain)))
cat(min(rowSums(rbind(sizes))))
