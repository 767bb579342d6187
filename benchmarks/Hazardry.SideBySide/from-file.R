# What an R user runs to get from a CSV to a Weibull fit. The whole process is timed from outside.
source(file.path(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "answers.R"))
library(survival)
life <- data.table::fread(commandArgs(TRUE)[1], nThread = parallel::detectCores())
has_covariates <- ncol(life) > 2
fit <- survreg(if (has_covariates) Surv(time, status) ~ . else Surv(time, status) ~ 1, life)
cat(json(if (has_covariates) regression_of(fit) else weibull_of(fit)))
