#' Hurwitz zeta function and polylogarithm
#'
#' The analytic continuations of
#' \deqn{\zeta(s, a) = \sum_{k=0}^\infty (a + k)^{-s}, \qquad \mathrm{Li}_s(z) = \sum_{k=1}^\infty
#' z^k / k^s,}{zeta(s, a) = sum_(k >= 0) (a + k)^-s,   Li_s(z) = sum_(k >= 1) z^k / k^s,}
#' for real `s` and a real or complex second argument. The `polylog()` functions of the packages
#' copula and pracma take their arguments in the other order, with `z` first.
#'
#' @section Accuracy:
#' The error is under `1e-10 * max(abs(value), 0.01)`, or there is a warning of class
#' `thermalfuncs_accuracy_warning` (see [J_B()]). With the default `n`, that accuracy is reached for
#' every `s` from -3 to 8. For `s` down to -150 it is missed only very near a zero of the function.
#' A result of `Inf` is always a pole, or a value too large for a double.
#'
#' @section Branch cuts and poles:
#' `hurwitz_zeta()` uses principal powers. Unless `s` is an integer it has a cut along the negative
#' real `a` axis, and on the cut it is continuous from above. It is `Inf` at `s = 1`, and for
#' positive `s` at `a` = 0, -1, -2 and so on.
#'
#' `polylog()` has a cut along real `z > 1`, unless `s` is 0 or a negative integer. On the cut it is
#' continuous from below, like `-log(1 - z)`. It is `Inf` at `z = 1` for `s <= 1`.
#'
#' The sign of a zero imaginary part is ignored. An infinite argument gives `NaN` with a warning.
#'
#' @param s A numeric vector.
#' @param a,z A numeric or complex vector. It and `s` are recycled to the longer one's length.
#' @param n The most terms, from 1 to 50, in the Euler-Maclaurin formula for the zeta function.
#'   Fewer are used when more would not help. That formula is not used for the zeta function below
#'   `s = -2`, nor for a polylogarithm whose power series converges quickly.
#' @return A vector with the attributes of the longer argument, or of the second if they tie. It is
#'   complex if `a` or `z` is. Otherwise it is real, and `NaN` with a warning on a branch cut.
#' @examples
#' hurwitz_zeta(2, 1) - pi^2 / 6
#' hurwitz_zeta(-3 / 2, c(0.25, 0.5 + 2i))
#'
#' polylog(1:3, 0.5)
#' polylog(2, 2 + 0i) # on the cut
#' @export
hurwitz_zeta <- function(s, a, n = 25) {
  .Call(C_hurwitz_zeta_vector, s, a, n)
}

#' @rdname hurwitz_zeta
#' @export
polylog <- function(s, z, n = 25) {
  .Call(C_polylog_vector, s, z, n)
}
