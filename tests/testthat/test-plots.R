# nolint start: T_and_F_symbol_linter.
two_steps <- effective_potential(
  ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 + 0.2 * h^2 * s^2,
  c("h", "s")
)
# nolint end
diagram <- phase_diagram(two_steps, c(0, 250), 500)

# The value of `code`, and the text that it has drawn.
on_device <- function(code) {
  file <- tempfile()
  on.exit(unlink(file))
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  value <- tryCatch(code, finally = grDevices::dev.off())
  text <- grep(") Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  list(value = value, text = sub(".*[(](.*)[)] Tj", "\\1", text))
}

test_that("what is added to a diagram lands at its temperature, and at the last panel's field", {
  found <- on_device({
    plot(diagram)
    list(usr = par("usr"), share = graphics::grconvertY(max(diagram$paths$s), "user", "npc"))
  })$value
  expect_equal(found$usr[1:2], c(-10, 260))
  expect_true(0.4 < found$share && found$share < 0.5)
})

test_that("a logarithmic axis starts near the lowest temperature that matters", {
  ends <- on_device({
    expect_silent(plot(diagram, log = "x"))
    10^par("usr")[1:2]
  })$value
  expect_true(0.01 < ends[1] && ends[1] < 50 && ends[2] > 250)
})

test_that("a legend can be moved or left out", {
  expect_true("phase 1" %in% on_device(plot(diagram, legend = "bottomright"))$text)
  expect_false("phase 1" %in% on_device(plot(diagram, legend = FALSE))$text)
  expect_false("T = 70" %in% on_device(plot(two_steps, 70, "h", legend = FALSE))$text)
  expect_error(on_device(plot(diagram, legend = "outside")), "`legend` must be")
})

test_that("a phase's curve follows the root with which it ends, between its rows", {
  t <- c(0, 40, 80, 120, 150, 175, 190, 197, 199.5, 200)
  exact <- function(t) sqrt(1 - (t / 200)^2)
  curve <- smooth_curve(t, exact(t))
  worst <- function(x, y) max(abs(sqrt((x / 200)^2 + y^2) - 1))
  polygon <- stats::approx(t, exact(t), curve$x)
  expect_lt(worst(curve$x, curve$y), worst(polygon$x, polygon$y) / 2)
})
