# Writes the cases that the statistics are held against, each with the R call that gave its figures.
# Usage: Rscript analysis/src/test/r/cases.R > analysis/src/test/resources/r-cases.tsv
options(warn = -1)
set.seed(1)
words <- function(x) paste(sprintf("%.17g", x), collapse = " ")
cat("# ", R.version.string, "\n", sep = "")
case <- function(test, data, call) {
  figures <- eval(substitute(call), data, globalenv())
  figures <- figures[!is.na(figures)]
  cat(test, paste(sapply(data, words), collapse = ";"), paste(names(figures), sprintf("%.17g", figures), sep = "=", collapse = " "),
      gsub("\\s+", " ", paste(deparse(substitute(call)), collapse = " ")), sep = "\t")
  cat("\n")
}
named <- function(...) sapply(list(...), function(x) if (length(x)) unname(x[1]) else NA)
h <- function(r, estimate = r$estimate, ci = r$conf.int) named(statistic = r$statistic, df1 = r$parameter[1], df2 = r$parameter[2],
  p = r$p.value, estimate = estimate, low = ci[1], high = ci[2])
# R's noncentral t is only an approximation beyond 37.62, so no interval is taken from there.
size <- function(r, scale) {
  t <- unname(r$statistic)
  ends <- sapply(c(.975, .025), function(q) uniroot(function(d) pt(t, r$parameter, d) - q, t + c(-5, 5), extendInt = "yes", tol = 1e-13)$root)
  if (max(abs(ends)) > 37) ends <- c(NA, NA)
  c(h(r, r$stderr * t), effect = t * scale, effect_low = ends[1] * scale, effect_high = ends[2] * scale)
}
f <- function(F, d1, d2) {
  ends <- sapply(c(.975, .025), function(q) if (pf(F, d1, d2) <= q) 0 else uniroot(function(l) pf(F, d1, d2, l) - q, c(0, 50 + 20 * F * d1), tol = 1e-13)$root)
  ends <- ends / (ends + d1 + d2 + 1)
  named(statistic = F, df1 = d1, df2 = d2, p = pf(F, d1, d2, lower.tail = FALSE), effect = F * d1 / (F * d1 + d2), effect_low = ends[1], effect_high = ends[2])
}
oneway <- function(...) { g <- list(...); r <- anova(lm(unlist(g) ~ factor(rep(seq_along(g), lengths(g))))); f(r$F[1], r$Df[1], r$Df[2]) }
mlm <- function(y, ...) {
  r <- anova(lm(y ~ 1), test = "Spherical", ...)
  q <- r$`num Df`[1]
  e <- if (q == 1) 1 else stats:::sphericity(SSD(lm(y ~ 1)), ...)$GG.eps
  c(f(r$F[1], q, r$`den Df`[1]), epsilon = e, p_gg = r$`G-G Pr`[1])
}
ranks <- function(x, y, paired) {
  # Without digits.rank, R ranks equal differences by the last bit of their subtraction.
  r <- wilcox.test(x, y, paired = paired, digits.rank = 11)
  ci <- tryCatch(wilcox.test(x, y, paired = paired, conf.int = TRUE, tol.root = 1e-12), error = function(e) NULL)
  exact <- grepl("exact", r$method)
  h(r, if (exact) ci$estimate, if (!is.null(ci) && length(x) > 6) ci$conf.int)
}
draw <- function(n, mean = 0, sd = 1, digits = 4) round(rnorm(n, mean, sd), digits)

pairs <- list(
  small2 = list(x = c(1.5, 4), y = c(1, 2.25)), small3 = list(x = c(3, 9.5, 4.25), y = c(1, 2, 5)),
  five = list(x = draw(5, 1), y = draw(5)), ten = list(x = draw(10, .7), y = draw(10)), eleven = list(x = draw(11), y = draw(11)),
  twelve = list(x = round(rexp(12), 4), y = draw(12)), ties = list(x = draw(16, 11, 2, 0), y = draw(16, 10, 2, 0) + .5),
  zeros = list(x = c(1, 2, 3, 4, 5, 6, 7, 9, 12, 3), y = c(1, 2, 1, 7, 4, 2, 2, 3, 5, 1)),
  tiny = list(x = draw(41, 4), y = draw(41)), forty7 = list(x = draw(47, 1.9), y = draw(47)), fifty = list(x = draw(50, .3), y = draw(50)),
  many = list(x = draw(300, .8), y = draw(300, 0, 1.5)), offset = list(x = draw(20, 1e5 + 1), y = draw(20, 1e5)),
  minute = list(x = draw(9, 1e-7, 1e-7, 12), y = draw(9, 3e-7, 1e-7, 12)))
for (d in pairs) {
  case("paired_t", d, size(t.test(x, y, paired = TRUE), 1 / sqrt(length(x))))
  case("one_sample_t", d["x"], h(t.test(x, mu = 0.5)))
  case("wilcoxon", d, ranks(x, y, paired = TRUE))
  if (length(d$x) > 2) {
    case("shapiro_wilk", d["x"], h(shapiro.test(x)))
    case("pearson", d, h(cor.test(x, y)))
    case("regression", d, { m <- lm(y ~ x); s <- summary(m); named(estimate = coef(m)[2], statistic = s$coef[2, 3], p = s$coef[2, 4], low = confint(m)[2, 1], high = confint(m)[2, 2], effect = s$r.squared) })
  }
  if (length(d$x) > 4) case("dz_difference", d, { g <- function(i) sign(mean(x)) * mean(x[i]) / sd(x[i]) - sign(mean(y)) * mean(y[i]) / sd(y[i]); n <- length(x)
    se <- sd(n * g(1:n) - (n - 1) * sapply(-(1:n), g)) / sqrt(n); named(estimate = g(1:n), p = 2 * pt(-abs(g(1:n)) / se, n - 1)) })
}
for (d in c(pairs, list(list(x = draw(7, 1), y = draw(19, 0, 3)), list(x = draw(60, 0, 5), y = draw(25, 0, .6))))) {
  case("student_t", d, size(t.test(x, y, var.equal = TRUE), sqrt(1 / length(x) + 1 / length(y))))
  case("welch_t", d, size(t.test(x, y), t.test(x, y)$stderr / sqrt((var(x) + var(y)) / 2)))
  case("wilcoxon_rank_sum", d, ranks(x, y, paired = FALSE))
  # var.test takes its upper tail as 1 less the lower, which loses a small p.
  case("f_variance", d, { r <- var.test(x, y); r$p.value <- 2 * min(sapply(c(TRUE, FALSE), function(s) pf(r$statistic, r$parameter[1], r$parameter[2], lower.tail = s))); h(r) })
  case("roc", d, { t <- sort(unique(c(x, y)), TRUE); gap <- round(abs(sapply(t, function(c) mean(x >= c) - mean(y < c))), 12)
    named(auc = wilcox.test(x, y)$statistic / length(x) / length(y), cut_off = t[which.min(gap)]) })
}
for (x in list(draw(4), draw(6), round(exp(rnorm(110, 0, 1)), 4), c(1, 1, 1, 1, 2, 2, 9), draw(1500))) case("shapiro_wilk", list(x = x), h(shapiro.test(x)))
line <- draw(30)
case("pearson", list(x = line, y = round(line + rnorm(30, 0, .4), 4)), h(cor.test(x, y)))
for (n in c(3, 8, 40)) { u <- draw(n, 4); v <- draw(n + 2, 4)
  case("slopes", list(x1 = u, y1 = round(2.4 * u + rnorm(n), 3), x2 = v, y2 = round(.5 * v + rnorm(n + 2), 3)),
    { g <- rep(1:0, c(length(x1), length(x2))); m <- lm(c(y1, y2) ~ c(x1, x2) * g); s <- summary(m)$coef; named(estimate = s[4, 1], statistic = s[4, 3], p = s[4, 4], low = confint(m)[4, 1], high = confint(m)[4, 2]) })
}
for (k in list(c(3, 0, 3), c(4, .5, 3), c(9, .4, 0), c(20, 1.1, 3), c(47, .1, 3), c(30, 0, 0))) {
  own <- rnorm(k[1])
  d <- setNames(lapply(1:6, function(i) round(own + rnorm(k[1], k[2] * c(0, 1, 2, 1, 1, 4)[i], i / 3), k[3])), letters[1:6])
  case("anova", list(a = d$a, b = d$b[-1], c = d$c), oneway(a, b, c))
  case("levene", d[1:3], do.call(oneway, lapply(list(a, b, c), function(g) abs(g - median(g))))[1:4])
  case("friedman", d[1:4], h(friedman.test(cbind(a, b, c, d))))
  case("rm_anova", d[1:3], mlm(cbind(a, b, c), X = ~1))
  cells <- expand.grid(B = factor(1:3), A = factor(1:2))
  case("rm_first", d, mlm(cbind(a, b, c, d, e, get("f", mode = "numeric")), M = ~ A + B, X = ~B, idata = cells))
  case("rm_second", d, mlm(cbind(a, b, c, d, e, get("f", mode = "numeric")), M = ~ A + B, X = ~A, idata = cells))
  case("rm_interaction", d, mlm(cbind(a, b, c, d, e, get("f", mode = "numeric")), X = ~ A + B, idata = cells))
}
for (p in list(c(.01, .04, .03, .005), c(.02, .02, .9, 1e-12, .6), .3)) {
  case("holm", list(p = p), setNames(p.adjust(p, "holm"), seq_along(p) - 1))
  case("bonferroni", list(p = p), setNames(p.adjust(p, "bonferroni"), seq_along(p) - 1))
}
for (k in list(c(17, 18), c(0, 5), c(7, 7), c(24, 31))) case("proportion", list(k = k), { r <- binom.test(k[1], k[2]); named(estimate = r$estimate, low = r$conf.int[1], high = r$conf.int[2]) })
for (k in list(c(.05, 10), c(.3, 2), c(.7, 10), c(1, 47), c(-2.5, 3))) case("power", list(k = k), named(
  power = power.t.test(n = k[2], delta = k[1], type = "paired", strict = TRUE)$power,
  needed = ceiling(power.t.test(power = .8, delta = k[1], type = "paired", strict = TRUE, tol = 1e-9)$n)))

# Models. The samples are the groups (from 0), the number of covariates, each covariate, and then each level.
suppressMessages({ library(afex); library(lmerTest); library(emmeans) })
for (d in pairs[c("five", "ten", "twelve", "ties", "many")]) {
  case("pitman_morgan", d, h(cor.test(x + y, x - y), var(x) / var(y), NULL))
  case("tost", d, { sides <- list(t.test(x, y, paired = TRUE, mu = -1, alternative = "greater"), t.test(x, y, paired = TRUE, mu = 1, alternative = "less"))
    h(sides[[which.max(sapply(sides, `[[`, "p.value"))]], ci = t.test(x, y, paired = TRUE, conf.level = .9)$conf.int) })
}
for (x in list(c(.01, .04, .03, .005, .9), c(.02, .02, .5), .3)) case("fdr", list(x = x), setNames(p.adjust(x, "BH"), seq_along(x) - 1))
people <- function(sizes, levels, covariates, missing = 0, between = 1) {
  g <- rep(seq_along(sizes) - 1, sizes)
  own <- draw(length(g), 0, between)
  z <- lapply(seq_len(covariates), function(i) draw(length(g), 40, 10, 0))
  y <- lapply(seq_len(levels), function(i) round(own + .4 * i * g + rnorm(length(g), 50, 1 + i / 3), 4))
  for (person in sample(length(g), missing)) { level <- sample(levels, 1); y[[level]][person] <- NaN }
  c(list(g = g, k = covariates), setNames(z, sprintf("z%d", seq_along(z))), setNames(y, sprintf("y%d", seq_along(y))))
}
long <- function(d) {
  y <- d[grep("^y", names(d))]
  data <- data.frame(id = factor(seq_along(d$g)), g = factor(d$g), level = factor(rep(names(y), each = length(d$g))), y = unlist(y))
  for (z in grep("^z", names(d), value = TRUE)) data[[z]] <- d[[z]] - mean(d[[z]])
  na.omit(data)
}
covariates <- function(d) grep("^z", names(d), value = TRUE)
ez <- function(d) suppressMessages(aov_ez("id", "y", long(d), between = "g", within = "level", covariate = if (d$k) covariates(d), factorize = FALSE))
term <- function(model, name) { r <- anova(model, correction = "none")[name, ]
  c(f(r$F, r$`num Df`, r$`den Df`), p_gg = if (grepl("level", name)) anova(model, correction = "GG")[name, "Pr(>F)"] else NA) }
first <- function(contrasts) { r <- summary(contrasts, infer = TRUE, adjust = "none")[1, ]
  named(estimate = r$estimate, statistic = r$t.ratio, df1 = r$df, p = r$p.value, low = r$lower.CL, high = r$upper.CL) }
for (d in list(people(c(8, 4), 2, 0), people(c(5, 9, 7), 4, 0), people(c(11, 6), 3, 1), people(c(6, 7, 12), 2, 2))) {
  case("mixed_groups", d, term(ez(d), "g"))
  case("mixed_levels", d, term(ez(d), "level"))
  case("mixed_interaction", d, term(ez(d), "g:level"))
  case("mixed_change", d, first(pairs(emmeans(ez(d), ~ level | g, model = "multivariate"))))
  case("mixed_difference", d, first(pairs(emmeans(ez(d), ~ g | level, model = "multivariate"))))
  if (d$k) { case("mixed_covariate", d, term(ez(d), "z1")); case("mixed_covariate_by_levels", d, term(ez(d), "z1:level")) }
}
for (d in list(people(c(9, 5), 1, 1), people(c(6, 10, 7), 1, 2))) {
  case("mixed_groups", d, { r <- car::Anova(lm(reformulate(c("g", covariates(d)), "y"), long(d)), type = 3); f(r["g", "F value"], r["g", "Df"], r["Residuals", "Df"]) })
  case("mixed_difference", d, first(pairs(emmeans(lm(reformulate(c("g", covariates(d)), "y"), long(d)), ~ g))))
}
reml <- function(d) suppressMessages(lmer(reformulate(c(if (max(d$g)) "g * level" else "level", covariates(d), "(1 | id)"), "y"), long(d),
  control = lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12))))
type3 <- function(model, name) { r <- anova(model)[name, ]; named(statistic = r$`F value`, df1 = r$NumDF, df2 = r$DenDF, p = r$`Pr(>F)`) }
for (d in list(people(12, 2, 0, 3), people(9, 4, 0, 5, 3), people(8, 3, 0, 0, 2), people(10, 3, 0, 4, 0), people(7, 2, 0, 2, 0), people(c(9, 6), 2, 0, 4, 2), people(c(7, 5, 9), 3, 1, 6, 20))) {
  case("model_levels", d, type3(reml(d), "level"))
  case("model_change", d, first(pairs(emmeans(reml(d), if (max(d$g)) ~ level | g else ~ level, lmer.df = "satterthwaite"))))
  if (max(d$g)) { case("model_groups", d, type3(reml(d), "g")); case("model_interaction", d, type3(reml(d), "g:level")) }
  if (d$k) case("model_covariate", d, type3(reml(d), "z1"))
}
# The samples are each level's values, and then each level's places.
for (size in list(c(9, 2), c(7, 3), c(12, 4))) {
  places <- t(replicate(size[1], sample(size[2]) - 1))
  if (size[2] == 4) places <- cbind(0, t(replicate(size[1], sample(3))))
  y <- round(places * .5 + rnorm(length(places)), 4)
  case("order_effect", setNames(c(asplit(y, 2), asplit(places, 2)), paste0("x", seq_len(2 * size[2]))),
    { r <- anova(lm(c(y) ~ factor(row(y)) + factor(col(y)) + factor(places))); f(r$F[3], r$Df[3], r$Df[4]) })
}
