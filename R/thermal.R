#' Thermal functions
#'
#' The bosonic and fermionic thermal functions of finite-temperature field theory,
#' \deqn{J_{B/F}(y^2) = \mathrm{Re} \int_0^\infty x^2 \log\left(1 \mp e^{-\sqrt{x^2 + y^2}}\right)
#' dx,}{J_B/F(y^2) = Re int_0^Inf x^2 log(1 -/+ exp(-sqrt(x^2 + y^2))) dx,}
#' and their derivatives with respect to \eqn{y^2}. The upper sign is for bosons.
#'
#' They work like R's own maths functions. They take vectors and matrices, keep names and
#' dimensions, and pass `NA` through. The result for a number is always the same, whatever vector it
#' is in. A class such as a physical unit is dropped. Convert an `integer64` or `bit` vector with
#' [as.double()] first.
#'
#' @section Methods:
#' Use the default method: it is the fastest and the most accurate. The others are those of Fowlie
#' (2018). They share no code with the default, so they serve as cross-checks, and show how good the
#' usual approximations are.
#'
#' | `method` | `derivative` | Algorithm | Range of `ysq` |
#' |:--|:--|:--|:--|
#' | `"auto"` | 0 to 3 | Fitted polynomials | All |
#' | `"quad"` | 0 | GSL's QAGP and QAGIU | Above -1e5; mostly to -8e7 |
#' | `"bessel"` | 0 to 2 | Sum of Bessel functions | All; derivatives warn from -1e-5 to 0 |
#' | `"taylor"` | 0 | Series about 0 | Within 39 (`J_B`) or 9 (`J_F`) of 0 |
#' | `"zeta"` | 0 | Hurwitz zeta, polylogarithm | Asymptotic, far from 0 |
#' | `"approx"` | 0 | Leading term of `"zeta"` | Asymptotic, far from 0 |
#' | `"approx"` | 1, 2 | Differences of `"bessel"` | Away from 0 and thresholds |
#' | `"lim"` | 0 | Envelope of `"zeta"` | Up to 0; `NaN` above |
#'
#' The default method is right to the last digit or two. Its relative error is at most
#' `.Machine$double.eps`, or 1.5 times that below `ysq = -512`. It is at most twice that for the
#' imaginary part, with `expon.scaled` or `subtract_massless`, and on processors without fused
#' multiply-add, such as x86 without AVX2.
#'
#' For negative `ysq` the functions oscillate through zero. There the error is relative to the size
#' of the oscillation, `2^-derivative * (1 - ysq)^(3/4 - derivative/2)`, if the value is smaller
#' than that. From about `ysq = 5e5` the results are too small for a double, and fade to 0.
#'
#' @section Options:
#' | Option | Default | Methods |
#' |:--|:--|:--|
#' | `part` | `"real"` | `"auto"` |
#' | `expon.scaled` | `FALSE` | `"auto"` |
#' | `subtract_massless` | `FALSE` | `"auto"` |
#' | `abs_error`, `rel_error` | `1e-7` | `"quad"`, `"bessel"`, `"taylor"`; ignored by `"auto"` |
#' | `max_n` | `10000` | `"quad"`, `"bessel"`, `"taylor"` |
#' | `fast` | `FALSE` | `"bessel"`, for `derivative = 0` |
#' | `n` | `25` | `"zeta"` |
#' | `step` | `0.01`, `0.1` | `"approx"`, for `derivative` 1 and 2 |
#' | `upper` | `TRUE` | `"lim"` |
#'
#' * `part` is `"real"`, `"imaginary"` or `"complex"`: that part of the integral at `ysq + 0i`,
#'   approached from above. The imaginary part is 0 unless `ysq` is negative.
#' * `expon.scaled = TRUE` multiplies the result by `exp(sqrt(ysq))` where `ysq` is positive, as in
#'   [besselK()]. It keeps full precision after the function itself has underflowed.
#' * `subtract_massless = TRUE` gives \eqn{J(y^2) - J(0)}{J(ysq) - J(0)} without cancellation, as
#'   [expm1()] does for `exp()`: its error is relative to itself, down to `ysq = -1`. It changes no
#'   derivative and no imaginary part, and does not go with `expon.scaled`.
#' * `abs_error` and `rel_error` set the tolerance. One of them may be 0: `abs_error = 0` gives
#'   relative accuracy at large `ysq`.
#' * `max_n`, at most `1e6`, limits the terms of a sum or the subintervals of an integral. For
#'   `"taylor"`, `max_n = 0` is the familiar high-temperature expansion.
#' * `fast = TRUE` replaces each Bessel function by its leading asymptotic form. The sum then tends
#'   to the formula of `"zeta"`, and the tolerance refers to that.
#' * `n`, from 1 to 50, is passed to [hurwitz_zeta()] or [polylog()].
#' * `step` is the first step of GSL's central differences, which are taken of the Bessel sum one
#'   order below. `abs_error`, `rel_error` and `max_n` are then options too, and apply to that sum.
#'   It warns if the step reaches 0 or a threshold, or if the derivative may be 1% off.
#' * `upper` chooses the upper or the lower envelope. They are asymptotic, not strict bounds.
#'
#' @section Tolerances:
#' `"quad"`, `"bessel"` and `"taylor"` return a value within `max(abs_error, rel_error * abs(J))` of
#' the true `J`, unless it is too small for a double. If they cannot, they warn, and return their
#' best estimate or `NaN`. For example, `"taylor"` beyond its radius of convergence gives the sum of
#' `max_n` terms, if that is finite.
#'
#' A call gives one warning, of class `thermalfuncs_accuracy_warning`. Its field `missed` says how
#' many values missed the tolerance, and `first` is the first such `ysq`.
#'
#' @section Special values:
#' | `ysq` | `derivative` | `J_B` | `J_F` |
#' |:--|:--|:--|:--|
#' | 0 | 0 | \eqn{-\pi^4/45}{-pi^4/45} | \eqn{7\pi^4/360}{7 pi^4/360} |
#' | 0 | 1 | \eqn{\pi^2/12}{pi^2/12} | \eqn{-\pi^2/24}{-pi^2/24} |
#' | 0 | 2 | `-Inf` | `Inf` |
#' | 0 | 3 | `Inf` | `-Inf` |
#' | `Inf` | any | 0 | 0 |
#' | `-Inf` | any | `NaN` | `NaN` |
#'
#' The values at 0 are the limits from above. The asymptotic formulas (`"zeta"`, `"lim"`, and
#' `"approx"` at order 0) give their own value there, which is 0. With `expon.scaled = TRUE`, orders
#' 0 and 1 are infinite at `Inf`.
#'
#' A *threshold* is \eqn{y^2 = -(k\pi)^2}{ysq = -(k pi)^2}, with \eqn{k} even for bosons and odd for
#' fermions. The second and third derivatives diverge as `ysq` falls towards one.
#'
#' @section Conventions of other codes:
#' The argument is \eqn{y^2 = m^2/T^2}, not \eqn{y}. `J_F(0)` is positive, so a fermion adds
#' \eqn{-T^4 J_F / (2\pi^2)}{-T^4 J_F / (2 pi^2)} to the potential for each degree of freedom.
#'
#' | Code | Its fermionic function | Note |
#' |:--|:--|:--|
#' | thermal_funcs, BSMPT | `J_F` | |
#' | PhaseTracer, WallGo | `-J_F` | |
#' | CosmoTransitions | `-J_F` | Its modes other than the spline take \eqn{y} |
#'
#' @param ysq A numeric or logical vector or array: \eqn{y^2}, which is negative for a tachyonic
#'   mass. Beware that R completes argument names, so `J_B(y = 2)` means `ysq = 2`.
#' @param method `"auto"`, `"quad"`, `"bessel"`, `"taylor"`, `"zeta"`, `"approx"` or `"lim"`.
#' @param derivative The order of the derivative with respect to `ysq`: 0, 1, 2 or 3.
#' @param ... Options of the method, named in full.
#' @return A double vector with the attributes of `ysq`; complex if `part = "complex"`.
#' @references A. Fowlie (2018). A fast C++ implementation of thermal functions. *Computer Physics
#'   Communications*. \doi{10.1016/j.cpc.2018.02.015}
#' @examples
#' J_B(c(tachyonic = -10, massless = 0, heavy = 100))
#' J_F(-10, derivative = 2)
#' curve(J_B(x), -400, 50, n = 1001, xlab = quote(y^2))
#'
#' J_B(-10, part = "complex")
#' J_B(1e8, expon.scaled = TRUE)
#' J_B(1e-12, subtract_massless = TRUE)
#'
#' # The paper's methods
#' sapply(c("auto", "quad", "bessel", "zeta", "approx"), J_F, ysq = 50)
#' J_B(1000, "bessel", abs_error = 0, rel_error = 1e-11)
#'
#' # The high-temperature expansion is not good to 1e-7, and says so
#' tryCatch(
#'   J_F(1, "taylor", max_n = 0),
#'   thermalfuncs_accuracy_warning = conditionMessage
#' )
#' J_F(1, "taylor", max_n = 0, abs_error = 0.01)
#' @export
J_B <- function(ysq, method = "auto", derivative = 0, ...) {
  .Call(C_thermal_boson, ysq, method, derivative, list(...))
}

#' @rdname J_B
#' @export
J_F <- function(ysq, method = "auto", derivative = 0, ...) {
  .Call(C_thermal_fermion, ysq, method, derivative, list(...))
}
