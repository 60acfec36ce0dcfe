with_model <- function(potential, change) {
  copy <- unserialize(serialize(potential, NULL))
  environment(copy)$model <- change(environment(copy)$model)
  copy
}

singlet_jet <- function() {
  reference <- read_reference("singlet.csv") # nolint: object_usage_linter.
  rows <- reference[reference$resummation == "arnold-espinosa" & reference$h == 110, ]
  listing <- c("V", paste0("V_", c("h", "s", "T", "hh", "hs", "hT", "ss", "sT", "TT")))
  rows$value[match(listing, rows$quantity)]
}

test_that("a model saved in format 1 opens, with the values of the reference", {
  saved <- readRDS(test_path("reference", "model-1.rds"))
  expect_relative(jet_at(saved$singlet, c(110, 130, 100)), singlet_jet(), 1e-13)
  expect_output(print(saved$singlet), "goldstones")
  # This one has every operation, whose numbers must never change.
  exact <- attr(eval(deriv(saved$formula, "h"), list(h = 0.3)), "gradient")
  expect_relative(attr(saved$operations(0.3, 1, TRUE), "gradient")[, "h"], c(exact) + 1, 1e-13)
})

test_that("a model saved in format 2 opens, with its counterterms and further operations", {
  saved <- readRDS(test_path("reference", "model-2.rds"))
  expect_relative(unname(coef(saved$renormalised)), c(-540.783749977, 3.50975626136e-4), 1e-10)
  expect_within(abs(jet_at(saved$renormalised, c(246, 0))[2]), 1e-13 * 246^3)
  expect_output(print(saved$renormalised), "Held at 0: +G1.*On-shell")
  expected <- sinpi(0.3) + 2 * cospi(0.3) + 3 * tanpi(0.3) + 0.6
  expect_relative(saved$operations(0.3, 1), expected, 1e-15)
})

test_that("a model holds nothing of the workspace, and works in a new process", {
  workspace <- runif(1e6)
  mass <- 2
  potential <- effective_potential(~ mass * h^2, "h", list(species(~ mass * h^2, 1)), 1)
  expect_lt(length(serialize(potential, NULL)), 2e4)
  expect_identical(ls(environment(potential), all.names = TRUE), "model")
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(potential, file)
  printed <- run_in_new_r(cat(sprintf("%a", readRDS(Sys.getenv("MODEL"))(3, 2))), c(MODEL = file))
  expected <- 18 + coleman_weinberg(18, 1, 1) + thermal_potential(18, 2, 1)
  expect_relative(as.double(printed), expected, 1e-15)
})

test_that("a model saved as text opens, from this format and from the first", {
  saved <- readRDS(test_path("reference", "model-1-text.rds"))
  expect_relative(saved$quartic(3, 0), 0.1 * 81 / 4, 1e-15)
  expect_relative(jet_at(saved$singlet, c(110, 130, 100)), singlet_jet(), 1e-12)
  file <- tempfile()
  on.exit(unlink(file))
  for (ascii in c(TRUE, NA)) { # saveRDS() of R 4.6 refuses NA, which means hexadecimal
    writeBin(serialize(dressed_singlet("arnold-espinosa"), NULL, ascii = ascii), file)
    expect_relative(jet_at(readRDS(file), c(110, 130, 100)), singlet_jet(), 1e-12)
  }
})

test_that("a damaged or newer model is an error", {
  potential <- dressed_singlet("arnold-espinosa")
  # A call checks the parts that it reads, and masses() checks them all.
  expect_damaged <- function(change, is_read_by_call = TRUE) {
    changed <- with_model(potential, change)
    if (is_read_by_call) expect_error(list(changed(1:2, 3), changed(1:2, 3, TRUE)), "damaged")
    expect_error(masses(changed, 1:2, 3), "damaged")
  }
  for (part in setdiff(names(environment(potential)$model), c("version", "about"))) {
    is_read <- !grepl("^(field_terms|held_|listed_blocks)", part)
    expect_damaged(function(model) replace(model, part, NULL), is_read)
    expect_damaged(function(model) replace(model, part, list(model[[part]][-1])), is_read)
    expect_damaged(function(model) replace(model, part, list(as.list(model[[part]]))), is_read)
  }
  for (nonsense in list(NULL, 1, list(), list(NULL), sum)) expect_damaged(function(model) nonsense)
  newer <- with_model(potential, function(model) replace(model, "version", 4L))
  expect_error(newer(1:2, 3), "format version 4.*newer thermalfuncs")
  expect_error(print(newer), "format version 4")
})

test_that("no size, index or operation can be out of range", {
  potential <- dressed_singlet("arnold-espinosa")
  set.seed(4)
  for (part in c("steps", "value_length", "outputs", "shapes")) {
    for (wrong in rep(c(-1L, 100000L, NA), 10)) {
      changed <- with_model(potential, function(model) {
        model[[part]][sample.int(length(model[[part]]), 1)] <- wrong
        model
      })
      expect_error(changed(1:2, 3, TRUE), "damaged: its parts do not fit")
      value <- tryCatch(changed(1:2, 3), error = conditionMessage)
      expect_true(identical(value, potential(1:2, 3)) || grepl("damaged", value))
    }
  }
})
