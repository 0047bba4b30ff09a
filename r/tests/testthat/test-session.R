session <- function() tvs:::sessions[[tvs:::process_key()]]

# Returns a launcher that leaves its process id in a file.
traced <- function(file) {
  script <- tempfile()
  run <- paste("exec", shQuote(tvs:::find_launcher()), "\"$@\"")
  writeLines(c("#!/bin/sh", paste("echo $$ >", shQuote(file)), run), script)
  Sys.chmod(script, "700")
  script
}

is_alive <- function(file) tools::pskill(as.integer(readLines(file)), 0)

test_that("one child serves several fits, and outlives a refusal", {
  fit_of(measurements(), k = 3)
  first <- session()
  expect_error(fit_of(measurements(), k = 500))
  expect_truth(fit_of(measurements(), k = 3))
  expect_identical(session(), first)
  expect_length(list.files(tempdir(), "^tvs[0-9a-f]+$"), 0)
})

test_that("an interrupt stops the child, and the next call starts another", {
  skip_on_os("windows")
  withr::local_envvar(TVS_COMMAND = quietly(traced(id <- tempfile())))
  fit_of(measurements(), k = 3)
  expect_true(is_alive(id))
  outcome <- tryCatch(
    {
      system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
      fit_of(measurements(), k = 3, resamples = 100000)
    },
    interrupt = function(unused) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_false(is_alive(id))
  expect_truth(fit_of(measurements(), k = 3))
})

test_that("a forked process has a child of its own", {
  skip_on_os("windows")
  fit_of(measurements(), k = 3)
  first <- session()
  forked <- parallel::mclapply(list(measurements(), measurements()), fit_of, k = 3, mc.cores = 2)
  for (fit in forked) {
    expect_truth(fit)
  }
  expect_truth(fit_of(measurements(), k = 3))
  expect_identical(session(), first)
})

test_that("a missing launcher or Java is an error that says what to install", {
  skip_on_os("windows")
  skip_if_not(tvs_available())
  withr::with_envvar(c(TVS_COMMAND = "no-such-program"), {
    expect_error(tvs_cluster(measurements()), "Install Java 17.*TVS_COMMAND", class = "tvs_error")
  })
  withr::with_envvar(c(JAVA_HOME = tempdir()), {
    expect_error(tvs_cluster(measurements()), "Java 17 or later is needed", class = "tvs_error")
  })
})
