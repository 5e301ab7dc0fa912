# Writes visits.csv, a simulated table with unequal groups, unequal variances and missing visits, and reference.csv, which holds what R
# makes of it. Run it in this folder with Rscript. The stored files are from R 4.2.2 with lme4 1.1-31, lmerTest 3.1-3,
# emmeans 1.8.4, geepack 1.3.9, clubSandwich 0.5.8 and psych 2.2.9.
suppressMessages({library(lmerTest); library(emmeans); library(geepack); library(clubSandwich); library(psych)})
emm_options(lmer.df = "satterthwaite")

set.seed(1)
people <- data.frame(subject = sprintf("s%02d", 1:21), group = rep(c("a", "b", "c"), c(5, 7, 9)), age = round(runif(21, 20, 60)),
                     own = rnorm(21, 0, 1.5))
all <- merge(people, data.frame(visit = c("v1", "v2", "v3")))
all$y <- with(all, round(own + 0.05 * age + (group == "b") + (group == "c") * (visit == "v3") * 2 + rnorm(63, 0, 1 + (group == "a")), 3))
all <- all[-c(24, 45, 60), c("subject", "group", "age", "visit", "y")]
write.csv(all, "visits.csv", row.names = FALSE, quote = FALSE)
first <- subset(all, visit == "v1")

rows <- list()
# A key is the text cells of a row of the product's table.
put <- function(case, table, key, ...) {
  values <- list(...)
  for (column in names(values)) rows[[length(rows) + 1]] <<- data.frame(case, table, key, column, value = signif(values[[column]], 10))
}

put_means <- function(case, fit, term, ...) {
  factors <- strsplit(term, ":")[[1]]
  grid <- suppressMessages(emmeans(fit, factors, ...))
  means <- summary(grid)
  put(case, "means", paste(term, do.call(paste, c(means[factors], sep = ":"))), mean = means$emmean, se = means$SE, lower = means[[ncol(means) - 1]])
  pairs <- do.call(rbind, lapply(factors, function(factor) {
    others <- setdiff(factors, factor)
    own <- summary(contrast(grid, "revpairwise", by = if (length(others)) others, adjust = "none"))
    data.frame(key = trimws(paste(term, sub(" - ", " ", own$contrast), if (length(others)) own[[others]] else "")),
               difference = own$estimate, se = own$SE, p = own$p.value)
  }))
  put(case, "comparisons", pairs$key, difference = pairs$difference, se = pairs$se, p = pairs$p, p_holm = p.adjust(pairs$p, "holm"))
}

fit <- lm(y ~ group + age, first)
table <- coef(summary(fit))
put("lm", "estimates", rownames(table), estimate = table[, 1], se = table[, 2], lower = confint(fit)[, 1], p = table[, 4])
put("lm", "estimates", c("sd:residual", "r_squared"), estimate = c(sigma(fit), summary(fit)$r.squared))
table <- drop1(fit, test = "F")[-1, ]
put("lm", "omnibus", rownames(table), f = table$`F value`, df1 = table$Df, p = table$`Pr(>F)`)
put_means("lm", fit, "group")

# With sum coding and a centred covariate, dropping a term gives its test of type III.
table <- drop1(lm(y ~ group * age, transform(first, age = age - mean(age)), contrasts = list(group = "contr.sum")), . ~ ., test = "F")[-1, ]
put("slopes", "omnibus", rownames(table), f = table$`F value`, p = table$`Pr(>F)`)
put_means("slopes", lm(y ~ group * age, first), "group")

fit <- lm(y ~ group * visit, subset(all, group != "a" | visit != "v3"))
put("gap", "omnibus", "group:visit", f = anova(fit)[3, "F value"], df1 = anova(fit)[3, "Df"])
means <- na.omit(as.data.frame(suppressMessages(summary(emmeans(fit, "group")))))
put("gap", "means", paste("group", means$group), mean = means$emmean, se = means$SE)

for (case in c("ml", "reml")) {
  fit <- lmer(y ~ group * visit + age + (1 | subject), all, REML = case == "reml")
  table <- anova(fit)
  put(case, "omnibus", rownames(table), f = table$`F value`, df1 = table$NumDF, df2 = table$DenDF, p = table$`Pr(>F)`)
  for (term in c("group", "visit", "group:visit")) put_means(case, fit, term)
}

sorted <- all[order(all$subject), ]
fit <- geeglm(y ~ group * visit, data = sorted, id = factor(subject), corstr = "exchangeable", control = geese.control(epsilon = 1e-12))
table <- anova(fit)
put("gee", "omnibus", "group:visit", f = table$X2[3] / table$Df[3], p = table$`P(>|Chi|)`[3])
put_means("gee", fit, "group", vcov. = vcov(fit), df = Inf)

# The product corrects after it has taken the working correlation out of the rows.
alpha <- fit$geese$alpha
whiten <- function(x) x - ave(x, sorted$subject, FUN = function(own) (1 - sqrt((1 - alpha) / (1 + (length(own) - 1) * alpha))) * mean(own))
columns <- model.matrix(~ group * visit, sorted, contrasts.arg = list(group = "contr.sum", visit = "contr.sum"))
white <- lm(whiten(sorted$y) ~ 0 + apply(columns, 2, whiten))
for (k in 1:3) {
  test <- Wald_test(white, constrain_zero(which(attr(columns, "assign") == k)), vcov = "CR2", cluster = sorted$subject, test = "HTZ")
  put("cr2", "omnibus", c("group", "visit", "group:visit")[k], f = test$Fstat, df2 = test$df_denom, p = test$p_val)
}

test <- oneway.test(y ~ group, first)
put("welch3", "omnibus", "group", f = test$statistic, df2 = test$parameter[2], p = test$p.value)
put("welch3", "comparisons", c("group b a", "group c a", "group c b"),
    p_holm = na.omit(c(pairwise.t.test(first$y, first$group, pool.sd = FALSE)$p.value)))
test <- with(first, t.test(y[group == "c"], y[group == "a"]))
put("welch2", "estimates", "groupc", se = test$stderr, lower = test$conf.int[1], statistic = test$statistic, df = test$parameter, p = test$p.value)

test <- cor.test(first$y, first$age)
put("cor", "estimates", "pearson", estimate = test$estimate, lower = test$conf.int[1], upper = test$conf.int[2], p = test$p.value)
test <- cor.test(first$y, first$age, method = "spearman", exact = FALSE)
put("cor", "estimates", "spearman", estimate = test$estimate, p = test$p.value)
test <- with(subset(first, group == "a"), cor.test(y, age, method = "spearman", exact = TRUE))
put("exact", "estimates", "spearman", estimate = test$estimate, p = test$p.value)

wide <- na.omit(tapply(all$y, all[c("subject", "visit")], identity))
icc <- ICC(wide, lmer = FALSE)
table <- icc$results[2:3, ]
put("icc", "estimates", c("icc_2_1", "icc_3_1"), estimate = table$ICC, lower = table$`lower bound`, upper = table$`upper bound`, p = table$p)
put("icc", "estimates", c("sem", "mdc"), estimate = sqrt(icc$stats["MS", "Residual"]) * c(1, 1.96 * sqrt(2)))
table <- anova(lm(I(wide[, -1] - wide[, 1]) ~ 1), test = "Hotelling-Lawley")
put("icc", "omnibus", "visit", f = table$`approx F`[1], p = table$`Pr(>F)`[1])
put("icc", "comparisons", "visit v3 v1", p = t.test(wide[, 3], wide[, 1], paired = TRUE)$p.value)

write.csv(do.call(rbind, rows), "reference.csv", row.names = FALSE, quote = FALSE)
