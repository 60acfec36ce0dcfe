# The checks of the arguments of bounce() and thermal_history().

check_tolerance <- function(tolerance, least = 1e-13) {
  require_that(
    is_finite_number(tolerance) && tolerance >= least && tolerance <= 0.1,
    "tolerance", tolerance, sprintf("one number from %g to 0.1", least)
  )
}

# Beyond this, a Newton step takes seconds and its matrix hundreds of megabytes.
check_field_count <- function(count) {
  if (count > 50) stop_with("`potential` has %d fields, but a bubble may have at most 50.", count)
}

read_cosmology <- function(wall_speed, planck_mass, threshold, tolerance) {
  require_that(
    is_positive_number(wall_speed) && wall_speed <= 1,
    "wall_speed", wall_speed, "one number above 0 and at most 1"
  )
  require_that(is_positive_number(planck_mass), "planck_mass", planck_mass, "one number above 0")
  require_that(is_positive_number(threshold), "threshold", threshold, "one number above 0")
  check_tolerance(tolerance, 1e-10)
  as.double(c(wall_speed, planck_mass, threshold, tolerance))
}

read_g_star <- function(g_star) {
  if (!is.function(g_star)) {
    require_that(
      is_positive_number(g_star), "g_star", g_star, "one number above 0, or a function of T"
    )
    return(as.double(g_star))
  }
  function(t) {
    value <- g_star(t)
    if (!is_positive_number(value)) {
      stop_with(
        "`g_star` must return one number above 0, not %s at temperature %g.", describe(value), t
      )
    }
    as.double(value)
  }
}

# The diagram as src/r/tunnelling_history.c reads it.
lay_out_diagram <- function(diagram) {
  fields <- seq_len(ncol(diagram$limits))
  paths <- unclass(diagram$paths)
  rows <- unclass(diagram$transitions)
  by_field <- function(columns) as.double(do.call(rbind, columns))
  list(
    top = as.double(diagram$interval[2]), limits = as.double(t(diagram$limits)),
    from = as.double(diagram$phases$from), to = as.double(diagram$phases$to),
    owner = as.integer(paths$phase), path_temperature = as.double(paths$temperature),
    path = by_field(paths[2 + fields]),
    temperature = as.double(rows$temperature), is_continuous = rows$type == "second order",
    cold = as.integer(rows$cold), hot = as.integer(rows$hot),
    cold_fields = by_field(rows[6 + fields]), hot_fields = by_field(rows[6 + max(fields) + fields])
  )
}

# C trusts the lengths and the phases' numbers, so a diagram that was edited must not reach it.
is_whole_diagram <- function(diagram) {
  laid <- lay_out_diagram(diagram)
  count <- ncol(diagram$limits)
  phases <- length(laid$from)
  points <- length(laid$owner)
  rows <- length(laid$temperature)
  expected <- c(1, 2 * count, phases, phases, points, points, points * count, rep(rows, 4))
  all(lengths(laid) == c(expected, rep(rows * count, 2))) && all(is.finite(unlist(laid))) &&
    all(c(laid$owner, laid$cold, laid$hot) %in% seq_len(phases)) &&
    identical(order(laid$owner, laid$path_temperature), seq_len(points))
}

check_diagram <- function(diagram, potential) {
  require_that(
    inherits(diagram, "thermalfuncs_diagram"), "diagram", diagram, "a result of phase_diagram()"
  )
  current_diagram(diagram)
  if (!isTRUE(tryCatch(is_whole_diagram(diagram), condition = function(problem) FALSE))) {
    stop_with("`diagram` has been changed since phase_diagram() made it.")
  }
  if (is_model(potential) && !identical(colnames(diagram$limits), fields_of(potential))) {
    stop_with("`diagram` is for other fields than those of `potential`.")
  }
}

# A plain function whose fields had no names gets none.
limits_of <- function(diagram) {
  limits <- diagram$limits
  if (identical(colnames(limits), field_labels(numeric(ncol(limits))))) unname(limits) else limits
}

check_diagram_fits <- function(diagram, probe, interval, limits) {
  require_that(
    interval[1] >= diagram$interval[1] && interval[2] <= diagram$interval[2],
    "interval", interval, "within that of `diagram`"
  )
  if (!identical(c(limits), c(diagram$limits))) {
    stop_with("`limits` must be those of `diagram`, or be left out.")
  }
  paths <- diagram$paths
  points <- as.matrix(paths[diagram_fields(diagram)])
  checked <- unique(round(seq(1, nrow(paths), length.out = min(nrow(paths), 12))))
  values <- vapply(checked, function(k) {
    as.double(probe$bound(stats::setNames(points[k, ], probe$names), paths$temperature[k]))[1]
  }, 0)
  size <- abs(values) + abs(paths$temperature * paths$entropy)[checked]
  if (!isTRUE(all(abs(values + paths$pressure[checked]) <= 1e-9 * (size + 1e-4 * max(0, size))))) {
    stop_with("`diagram` was made for another potential, or for other arguments in `...`.")
  }
}
