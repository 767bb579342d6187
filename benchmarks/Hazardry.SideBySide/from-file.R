# What an R user runs to get from a CSV to a Weibull fit. The whole process is timed from outside.
source(file.path(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "answers.R"))
library(survival)
life <- data.table::fread(commandArgs(TRUE)[1], nThread = parallel::detectCores())
cat(json(weibull_of(survreg(Surv(time, status) ~ 1, life))))
