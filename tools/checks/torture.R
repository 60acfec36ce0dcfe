# Every .Call routine, with its warnings and errors, must do the same under gctorture().
library(thermalfuncs)
frame <- data.frame(a = 1:2, b = c(-3, 4))
model <- effective_potential(~ a^2 * abs(b), c("a", "b"), species("hessian", 1), 1)
square <- function(x, power = 2) Mod(x)^power
doublet <- ~ square(a + 1i * b)
tree <- stats::as.formula("~ (0.1 * T^2 - 100) * h^2 - 10 * h^3 + h^4 / 10")
cubic <- effective_potential(tree, "h")
calls <- alist(
  J_B(c(a = 1L, b = NA)), J_F(matrix(-2:1, 2), part = "complex", expon.scaled = TRUE), J_B(-Inf),
  J_B(I(c(-50, 2)), "quad"), J_F(-2, "bessel", 2), J_F(c(20, 30), "taylor", max_n = 3),
  J_B(3, "zeta"), J_B(3, "approx", 1), J_B(3, "lim"), J_B("a"), J_B(1, misspelt = 1),
  J_B(1, derivative = 0.5), hurwitz_zeta(1:3, 2i), polylog(2, c(x = 3L)), hurwitz_zeta(2, 1i, 1),
  thermal_potential(frame, 1:2, 1:2, c(TRUE, FALSE), 2), thermal_potential(1, -1, 1),
  thermal_potential(1, 1, 1, NA), thermodynamics(frame, 1L, 1L),
  coleman_weinberg(frame, 1L, 1L, TRUE, 1L), daisy_potential(frame, frame + 1, 1L, 1L),
  thermal_potential(frame, 1, c(b = 1, a = 2)), model(frame[2:1], 1:2, TRUE), model(1:3, 1),
  model(c(b = 0L, a = 0L), 0, TRUE),
  effective_potential(~ a^2, "a", species("hessian", 1), 1)(1, 1),
  coef(effective_potential(
    ~ (doublet - 4)^2, "a", list(species("hessian", 1), species(mass = ~ 2i * a, dof = 1)), 1,
    at_zero = "b", counterterms = on_shell(~ a^2 + a^4, 2)
  )),
  effective_potential(~ square(floor(a)), "a"), trace_phase(cubic, 50, 1:2),
  critical_temperature(cubic, 0, 50, c(0, 100)), critical_temperature(cubic, 0, 50, c(70, 80)),
  phase_diagram(cubic, c(0, 100), 200), trace_phase(function(phi, t) NaN, 1, 1),
  masses(model, frame, 1), running(list(g = ~ g^2), 0.1, 1, c(0.1, 10))(1:2),
  bounce(cubic, c(40, 50), 0, 60)$actions, thermal_history(cubic, c(0, 100), 200)$steps,
  thermal_history(cubic, c(40, 100), 200, g_star = function(t) 100L)$steps
)
outcome <- function(call, torture) {
  on.exit(gctorture(FALSE))
  tryCatch(condition = conditionMessage, {
    gctorture(torture)
    eval(call)
  })
}
for (call in calls) stopifnot(identical(outcome(call, TRUE), outcome(call, FALSE)))
cat(length(calls), "calls are the same under gctorture().\n")
