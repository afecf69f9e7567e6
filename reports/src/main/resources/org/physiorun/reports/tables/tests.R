# Repeats the planned tests from indices.csv and groups.csv, and prints each p as tests.csv has it.
# Run it in this folder: Rscript tests.R. An ANOVA of repeated measures needs the package afex, and a mixed model lmerTest.
options(contrasts = c("contr.sum", "contr.poly"))
read <- function(file) read.csv(file, colClasses = "character", check.names = FALSE, na.strings = "", encoding = "UTF-8")
indices <- subset(read("indices.csv"), included == "true")
indices$place <- if (is.null(indices$session)) indices$block else paste0(indices$block, " ", indices$session)
people <- read("groups.csv")

# One row for each person and cell. A cell is the mean of its blocks, and needs them all.
values <- function(index, cells, group = NULL, covariates = NULL, complete = TRUE) {
  own <- indices[indices$index == index, ]
  d <- do.call(rbind, lapply(seq_along(cells), function(i) {
    y <- sapply(cells[[i]], function(block) as.numeric(own$value)[own$place == block][match(people$subject, own$subject[own$place == block])])
    data.frame(id = people$subject, level = i, y = rowMeans(matrix(y, nrow(people))), group = if (is.null(group)) "all" else people[[group]])
  }))
  for (i in seq_along(covariates)) d[[paste0("x", i)]] <- as.numeric(people[[covariates[i]]])
  if (complete) d <- d[!d$id %in% d$id[!complete.cases(d)], ]
  d <- na.omit(d)
  for (i in seq_along(covariates)) d[[paste0("x", i)]] <- c(scale(d[[paste0("x", i)]]))
  transform(d, level = factor(level), group = factor(group))
}
covariates <- function(d) grep("^x", names(d), value = TRUE)
samples <- function(d) unname(split(d$y, interaction(d$level, d$group, drop = TRUE)))
paired <- function(d) nlevels(d$level) > 1

paired_t <- function(d) t.test(samples(d)[[1]], samples(d)[[2]], paired = TRUE)$p.value
student_t <- function(d) t.test(samples(d)[[1]], samples(d)[[2]], var.equal = TRUE)$p.value
welch_t <- function(d) t.test(samples(d)[[1]], samples(d)[[2]])$p.value
# Numbers that differ only by rounding are made equal, so that they share a rank.
tied <- function(x, magnitude = abs(x)) {
  o <- order(x)
  same <- c(FALSE, diff(x[o]) <= 1e-10 * pmax(magnitude[o][-1], magnitude[o][-length(x)]))
  x[o] <- x[o][!same][cumsum(!same)]
  x
}
wilcoxon <- wilcoxon_rank_sum <- function(d) {
  a <- samples(d)[[1]]
  b <- samples(d)[[2]]
  both <- tied(c(a, b))
  suppressWarnings(if (paired(d)) wilcox.test(sign(a - b) * tied(c(0, abs(a - b)), c(0, pmax(abs(a), abs(b))))[-1])
                   else wilcox.test(both[seq_along(a)], both[-seq_along(a)]))$p.value
}
friedman <- function(d) friedman.test(t(apply(do.call(cbind, samples(d)), 1, tied)))$p.value
tost <- function(d, margin) max(mapply(function(mu, side) t.test(samples(d)[[1]], samples(d)[[2]], paired = paired(d), mu = mu, alternative = side)$p.value,
  c(-margin, margin), c("greater", "less")))
one_way <- function(d) oneway.test(y ~ interaction(level, group, drop = TRUE), d, var.equal = TRUE)$p.value
ancova <- function(d) drop1(lm(reformulate(c("group", covariates(d)), "y"), d), test = "F")["group", "Pr(>F)"]
# With a width, the cells are those of two factors, of which the second has that many levels.
rm_anova <- mixed_anova <- function(d, term = "level", width = 0) {
  if (width) d <- transform(d, first = factor((as.integer(level) - 1) %/% width), second = factor((as.integer(level) - 1) %% width))
  model <- suppressMessages(afex::aov_ez("id", "y", d, between = if (nlevels(d$group) > 1) "group", within = if (width) c("first", "second") else "level",
    covariate = if (length(covariates(d))) covariates(d), factorize = FALSE))
  suppressWarnings(anova(model, correction = "none"))[term, "Pr(>F)"]
}
mixed_model <- function(d, term = "level") {
  fixed <- c(if (nlevels(d$group) > 1) "group * level" else "level", covariates(d), "(1 | id)")
  anova(suppressMessages(lmerTest::lmer(reformulate(fixed, "y"), d)))[term, "Pr(>F)"]
}
dz_difference <- function(d) {
  a <- samples(d)[[1]] - samples(d)[[2]]
  b <- samples(d)[[3]] - samples(d)[[4]]
  gain <- function(kept) sign(mean(a)) * mean(a[kept]) / sd(a[kept]) - sign(mean(b)) * mean(b[kept]) / sd(b[kept])
  n <- length(a)
  2 * pt(-abs(gain(1:n)) / (sd(sapply(-(1:n), gain)) * (n - 1) / sqrt(n)), n - 1)
}
pearson <- function(x, y) with(merge(x, y, c("id", "level")), cor.test(y.x, y.y)$p.value)

cat("index,factor,within,test,p\n")
say <- function(index, factor, within, test, p) write.table(data.frame(index, factor, within, test, p), sep = ",", qmethod = "double", row.names = FALSE, col.names = FALSE)

