test_that("a matrix gives the planted clusters and features, as the command does", {
  x <- measurements()
  fit <- fit_of(x, k = 3)
  expect_identical(fit$cluster, setNames(factor(truth), rownames(x)))
  expect_setequal(fit$features$feature[fit$features$selected], paste0("g", 1:12))
  second <- fit$markers[fit$markers$cluster == 2, ]
  expect_setequal(second$feature[1:4], paste0("g", c(2, 5, 8, 11)))
  expect_equal(second$mean_inside[1], mean(x[truth == 2, second$feature[1]]), tolerance = 1e-5)
  expect_identical(as.integer(kmeans(fit$space, fit$space[1:3, ])$cluster), truth)
  folder <- by_command(x, "-k", 3)
  expect_equal(unname(fit$confidence), read.csv(file.path(folder, "labels.csv"))$confidence)
  expect_truth(quietly(predict(tvs_load(folder), x[, 120:1])))
})

test_that("every kind of matrix gives the same fit", {
  sparse <- Matrix::t(cell_counts())
  fit <- fit_of(sparse, k = 3)
  expect_truth(fit)
  whole <- as.matrix(sparse)
  storage.mode(whole) <- "integer"
  others <- lapply(c("TsparseMatrix", "denseMatrix"), as, object = sparse)
  for (x in c(list(whole, as.data.frame(whole)), others)) {
    expect_equal(fit_of(x, k = 3)$markers, fit$markers, tolerance = 1e-5)
  }
  whole[1, 140] <- NA
  expect_error(fit_of(whole, k = 3, missing = "error"), "cell1.*G140.*missing = \"auto\"")
})

test_that("k may be auto or a range", {
  expect_truth(fit_of(measurements()))
  expect_named(fit_of(measurements(), k = 2:4)$k_labels, c("k2", "k3", "k4"))
  expect_error(fit_of(measurements(), k = c(2, 5)), "steps of 1", class = "tvs_input_error")
})

test_that("a data frame may have factors and NA, and its names and levels come back as they were", {
  x <- customers()
  names(x)[2:3] <- c("-visits", "plan, \u00e9")
  fit <- fit_of(x, k = 3, describe = "region")
  expect_truth(fit)
  expect_setequal(fit$features$feature, names(x)[1:3])
  expect_setequal(fit$profiles$level[fit$profiles$variable == "region"], c("NA", "EU"))
  expect_true("=plus" %in% fit$markers$level)
  expect_equal(fit$associations$missing, 0)
  expect_truth(quietly(predict(fit, x[4:1])))
})

test_that("samples and features need no names, and may share one", {
  x <- measurements()
  fit <- fit_of(unname(x), k = 3)
  expect_null(names(fit$cluster))
  expect_truth(quietly(predict(fit, unname(x))))
  dimnames(x) <- list(rep(c("a", "b"), 45), rep(c("p", "q"), 60))
  fit <- fit_of(x, k = 3)
  expect_named(fit$cluster, rownames(x))
  expect_setequal(fit$features$feature, make.unique(colnames(x)))
})

test_that("a sample that is left out has no cluster", {
  fit <- fit_of(replace(measurements(), 2, NA), k = 3, missing = "drop-samples")
  expect_identical(which(is.na(fit$cluster)), c(s2 = 2L))
  expect_identical(fit$samples$flag[2], "left out")
  expect_identical(which(is.na(fit$space[, 1])), c(s2 = 2L))
})

test_that("the markers are as many as asked", {
  expect_equal(as.vector(table(fit_of(measurements(), 3, markers = 2)$markers$cluster)), c(2, 2, 2))
  expect_equal(nrow(fit_of(measurements(), 3, markers = "all")$markers), 3 * 120)
})

test_that("guides and rename give the factor its levels", {
  guides <- c(s3 = "NA", s6 = "NA", s1 = "a,b", s4 = "a,b", s2 = "=c", s5 = "=c")
  fit <- fit_of(measurements(), k = 3, guides = guides)
  expect_identical(as.character(fit$cluster), c("a,b", "=c", "NA")[truth])
  merged <- fit_of(measurements(), k = 3, rename = c("1" = "far, off", "3" = "far, off"))
  expect_identical(as.character(merged$cluster), c("far, off", "2", "far, off")[truth])
  expect_identical(quietly(predict(merged, measurements()))$cluster, merged$cluster)
})

test_that("batches and covariates are discounted, from several tables that are joined by name", {
  x <- measurements()
  site <- rep(c("north", "south"), 45)
  age <- withr::with_seed(4, runif(90, 20, 80))
  x[, 13:60] <- x[, 13:60] + 9 * (site == "north")
  x[, 61:100] <- x[, 61:100] + age / 5
  expect_false(identical(as.integer(fit_of(x, k = 3, as_is = TRUE)$cluster), truth))
  tables <- list(data.frame(site, row.names = rownames(x))[90:1, , drop = FALSE], data.frame(age))
  fit <- fit_of(x, k = 3, metadata = tables, batches = "site", covariates = "age")
  expect_truth(fit)
  expect_truth(quietly(predict(fit, data.frame(x, age, site), batches = "site")))
  expect_error(fit_of(x, metadata = c(tables, list(data.frame(age = -age)))), "two columns 'age'")
})

test_that("errors name R's arguments, and no flag or file", {
  x <- measurements()
  calls <- alist(
    "k is 500" = fit_of(x, k = 500),
    "markers must be at least 1" = fit_of(x, markers = 0),
    "preprocess must be one of" = fit_of(x, preprocess = "cube"),
    "batches has 4 values" = fit_of(x, batches = 1:4),
    "no column 'donor'" = fit_of(x, batches = "donor"),
    "t\\(x\\)" = fit_of(`dimnames<-`(x, list(sprintf("ENSG%011d", 1:90), paste0("GSM", 1:120))), 3),
    "of the class list" = fit_of(list(1, 2)),
    "lack all 12 features" = predict(fit_of(x, 3), x[, 50:120])
  )
  for (expected in names(calls)) {
    error <- expect_error(eval(calls[[expected]]), expected, class = "tvs_input_error")
    expect_false(grepl("--", conditionMessage(error), fixed = TRUE))
    expect_false(grepl(basename(tempdir()), conditionMessage(error), fixed = TRUE))
  }
})

test_that("notes are messages, and a weak result is a warning", {
  skip_if_not(tvs_available())
  expect_message(tvs_cluster(replace(measurements(), 5, NA), k = 3), "issing", class = "tvs_note")
  expect_warning(tvs_cluster(measurements()[, 13:120], k = 2), class = "tvs_warning")
})

test_that("a fit survives saveRDS, and its model a file", {
  fit <- fit_of(measurements(), k = 3)
  saveRDS(fit, file <- tempfile())
  new <- quietly(predict(readRDS(file), measurements()))
  expect_identical(new$cluster, fit$cluster)
  expect_equal(max.col(new$probabilities), truth)
  expect_identical(tvs_load(tvs_save(fit, tempfile())), fit$model)
  expect_error(tvs_load(file), "not a tvs model", class = "tvs_input_error")
})

test_that("a fit is printed, summarised, drawn and shown in the viewer", {
  fit <- fit_of(measurements(), k = 3)
  expect_output(print(fit), "90 samples in 3 clusters, on 12 of 120 features")
  expect_equal(summary(fit)$clusters$size, c(30, 30, 30))
  expect_output(print(summary(fit)), fit$markers$feature[1])
  withr::with_pdf(tempfile(), {
    plot(fit)
    expect_equal(par("usr")[1:2], extendrange(fit$coordinates[, 1], f = 0.04))
  })
  shown <- NULL
  withr::with_options(list(viewer = function(path) shown <<- path), tvs_report(fit, open = TRUE))
  expect_match(paste(readLines(shown, warn = FALSE), collapse = ""), "Cluster 3")
})

test_that("a table of factors alone is clustered", {
  answer <- function(j) ifelse(runif(90) < 0.85, letters[truth], sample(letters[1:3], 90, TRUE))
  x <- withr::with_seed(5, as.data.frame(sapply(1:12, answer), stringsAsFactors = TRUE))
  fit <- fit_of(x, k = 3)
  expect_truth(fit)
  expect_identical(quietly(predict(fit, x[2, ]))$cluster, fit$cluster[2])
})

test_that("ids, and rows that may be in another order, are refused", {
  x <- customers()
  expect_error(fit_of(cbind(id = 1:90, x), k = 3), "'id' seems to hold ids")
  expect_error(fit_of(x[1:3], k = 3, describe = x[90:1, 4, drop = FALSE]), "another order")
  others <- data.frame(site = truth, row.names = paste0("S", 1:90))
  expect_error(fit_of(measurements(), metadata = others), "row names S1.*the samples are s1")
})
