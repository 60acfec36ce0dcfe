#' One-loop contributions to an effective potential
#'
#' Sums over particle species, each with its field-dependent squared mass \eqn{m^2} and \eqn{n}
#' degrees of freedom. Add them to a tree-level potential. The lower signs are for fermions, and are
#' applied for you.
#'
#' `thermal_potential()` is
#' \deqn{V_T = \frac{T^4}{2\pi^2} \sum \pm n J_{B/F}(m^2/T^2),}{V_T = T^4/(2 pi^2) sum +/- n
#' J_B/F(m^2/T^2),}
#' or its exact derivative in \eqn{T} at fixed masses. All orders are 0 at \eqn{T = 0}.
#'
#' `coleman_weinberg()` is the real part of the zero-temperature term, 0 for a massless species:
#' \deqn{V_{CW} = \sum \pm \frac{n m^4}{64\pi^2} \left(\log\frac{|m^2|}{Q^2} - c\right).}{V_CW =
#' sum +/- n m^4 (log(|m^2|/Q^2) - c) / (64 pi^2).}
#'
#' `daisy_potential()` is the Arnold-Espinosa resummation term, for bosons with the dressed squared
#' masses \eqn{M^2}:
#' \deqn{V_D = -\frac{T}{12\pi} \sum n \, \mathrm{Re}\left[(M^2)^{3/2} - (m^2)^{3/2}\right].}{V_D =
#' -T/(12 pi) sum n Re[(M^2)^(3/2) - (m^2)^(3/2)].}
#' For Parwani's scheme, leave it out and pass the dressed masses to the other two.
#'
#' @section Species and rows:
#' Each species is an entry of `msq`, or a column if there are many points. If the species have
#' names, `dof`, `fermion`, `constant` and `dressed_msq` may list them by name in any order.
#' Otherwise they go by position.
#'
#' All the species of a row have the same temperature. For two baths at different temperatures, make
#' two calls and add the results. Give all arguments in one unit, such as GeV.
#'
#' @param msq The squared masses, which may be negative. A vector is one field point, with an entry
#'   for each species. A matrix or numeric data frame has a row for each point and a column for each
#'   species.
#' @param temperature Temperatures, 0 or more: one, or one for each row of `msq`. If `msq` is one
#'   point, any number of them.
#' @param dof The degrees of freedom, positive for fermions too: one for each species, or one for
#'   all. A 0 switches a species off, whatever its mass.
#' @param fermion Whether the species are fermions: one for each, or one for all.
#' @param derivative The order of the derivative with respect to `temperature`: 0, 1 or 2.
#' @param subtract_massless Whether to leave out the \eqn{T^4} term that massless particles would
#'   give. At high temperature that term is so large that the dependence on the fields loses digits.
#'   Without it, minima and critical temperatures stay the same, but the result is no longer minus
#'   the pressure.
#' @param scale The renormalisation scale \eqn{Q}, not its square. It is recycled like
#'   `temperature`.
#' @param constant The scheme's \eqn{c}: one for each species, or one for all. In the MS-bar scheme
#'   it is 5/6 for gauge bosons and 3/2 for the rest.
#' @param dressed_msq The squared masses with their thermal corrections, in the form of `msq`.
#'   Either may be one point while the other has many rows.
#' @return A double vector with a value for each row or temperature. An `NA` mass, temperature or
#'   scale gives `NA` in its own row. The thermal term underflows with [J_B()], from about
#'   \eqn{m/T = 700}; [thermodynamics()] goes further.
#' @seealso [thermodynamics()], [critical_temperature()]
#' @examples
#' # W, Z and top, at three values of the Higgs field
#' h <- c(0, 123, 246)
#' msq <- outer(h / 246, c(W = 80.4, Z = 91.2, top = 173))^2
#' dof <- c(6, 3, 12)
#' fermion <- c(FALSE, FALSE, TRUE)
#' thermal_potential(msq, 100, dof, fermion)
#' coleman_weinberg(msq, 246, dof, fermion, constant = c(5, 5, 9) / 6)
#'
#' # One point at many temperatures: the entropy density
#' -thermal_potential(msq[3, ], c(10, 50, 100), dof, fermion, derivative = 1)
#'
#' # One scalar at T = 100, in the Arnold-Espinosa scheme and in Parwani's
#' bare <- 50^2
#' dressed <- bare + 0.2 * 100^2
#' coleman_weinberg(bare, 246, 1) + thermal_potential(bare, 100, 1) +
#'   daisy_potential(bare, dressed, 100, 1)
#' coleman_weinberg(dressed, 246, 1) + thermal_potential(dressed, 100, 1)
#' @export
thermal_potential <- function(msq, temperature, dof, fermion = FALSE, derivative = 0,
                              subtract_massless = FALSE) {
  .Call(C_thermal_potential, msq, temperature, dof, fermion, derivative, subtract_massless)
}

#' @rdname thermal_potential
#' @export
coleman_weinberg <- function(msq, scale, dof, fermion = FALSE, constant = 3 / 2) {
  .Call(C_coleman_weinberg, msq, scale, dof, fermion, constant)
}

#' @rdname thermal_potential
#' @export
daisy_potential <- function(msq, dressed_msq, temperature, dof) {
  .Call(C_daisy_potential, msq, dressed_msq, temperature, dof)
}

#' Thermodynamics of a free gas
#'
#' The equation of state of free particles with fixed masses and no chemical potential. It comes
#' from [thermal_potential()] and its exact derivatives.
#'
#' The sound speed stays accurate in a gas so cold that its densities are too small for a double.
#' Its square then tends to \eqn{T/m} for the lightest species. At `temperature = 0` every column
#' has its limiting value. If a squared mass is negative, the last three columns have no such limit,
#' and are `NaN` with a warning.
#'
#' @inheritSection thermal_potential Species and rows
#' @inheritParams thermal_potential
#' @return A data frame with a row for each row of `msq` or each temperature, and these columns:
#'
#' | Column | Meaning |
#' |:--|:--|
#' | `temperature` | \eqn{T} |
#' | `pressure` | \eqn{p = -V_T} |
#' | `entropy` | The density \eqn{s = dp/dT} |
#' | `energy` | The density \eqn{e = T s - p} |
#' | `sound_speed_sq` | \eqn{dp/de} |
#' | `g_energy` | \eqn{30 e / (\pi^2 T^4)}{30 e / (pi^2 T^4)} |
#' | `g_entropy` | \eqn{45 s / (2 \pi^2 T^3)}{45 s / (2 pi^2 T^3)} |
#' @examples
#' # The Standard Model above all its masses
#' thermodynamics(c(0, 0), 1000, dof = c(28, 90), fermion = c(FALSE, TRUE))
#'
#' # Photons, while electrons and positrons annihilate (in MeV)
#' thermodynamics(c(0, 0.511^2), c(10, 0.5, 0.1, 0.01), c(2, 4), c(FALSE, TRUE))
#' @export
thermodynamics <- function(msq, temperature, dof, fermion = FALSE) {
  .Call(C_thermodynamics, msq, temperature, dof, fermion)
}
