# The sections of run.R for the thermal functions and the sums over species.
timing <- shared

sections$kernel <- function() {
  timing$each_path(function(path) {
    ratios <- list()
    timing$each_function(function(fun, d, column) {
      real <- vapply(timing$workloads, function(draw) {
        timing$per_exp(function(ysq) fun(ysq, derivative = d), draw(1e5))
      }, 0)
      ratios[[column]] <<- c(real, imaginary = timing$per_exp(
        function(ysq) fun(ysq, derivative = d, part = "imaginary"), timing$workloads$tachyonic(1e5)
      ))
    })
    timing$show(paste("Time over exp(), on the", path, "path"), do.call(cbind, ratios))
  })
}

sections$sums <- function() {
  model <- timing$spectrum(1e4)
  dof <- model$dof
  fermion <- model$fermion
  dressed <- model$msq + 2000
  sums <- list(
    thermal_potential = function(msq) thermal_potential(msq, 100, dof, fermion),
    second_derivative = function(msq) thermal_potential(msq, 100, dof, fermion, 2),
    coleman_weinberg = function(msq) coleman_weinberg(msq, 246, dof, fermion),
    daisy_potential = function(msq) daisy_potential(msq, dressed, 100, dof),
    thermodynamics = function(msq) thermodynamics(msq, 100, dof, fermion)
  )
  ratios <- list()
  timing$each_path(function(path) {
    ratios[[path]] <<- vapply(sums, timing$per_exp, 0, model$msq)
  })
  timing$show("Sums over the spectrum: time per species and row over exp()", do.call(cbind, ratios))
  row <- model$msq[1, ]
  timing$show("thermodynamics() over thermal_potential(), on one row", timing$time_ratio(
    function() for (i in 1:1e3) thermodynamics(row, 100, dof, fermion),
    function() for (i in 1:1e3) thermal_potential(row, 100, dof, fermion), 101
  ))
}

sections$calls <- function() {
  deep <- timing$workloads$deep(1e6)
  on_threads <- function(threads) function() timing$with_threads(threads, J_B(deep))
  timing$show("Calls", c(
    "J_B(1.5) over dnorm(1.5)" = timing$time_ratio(
      function() for (i in 1:1e4) J_B(1.5), function() for (i in 1:1e4) dnorm(1.5), 101
    ),
    "two threads over one, 1e6 deep" = timing$time_ratio(on_threads(2), on_threads(1), 51)
  ))
}

sections$length <- function() {
  lengths <- c("1e5" = 1e5, "1e6" = 1e6, "1e7" = 1e7, "1e8" = 1e8)
  timing$show("Nanoseconds per value, by length", vapply(lengths, function(n) {
    ysq <- timing$workloads$physical(n)
    minus <- -ysq / 50
    runs <- list(J_B = function() J_B(ysq), exp = function() exp(minus))
    do.call(timing$seconds, c(runs, rounds = max(5, 1e7 / n))) / n * 1e9
  }, numeric(2)))
}

integrated <- function(ysq) {
  vapply(ysq, function(z) {
    integrand <- function(x) x^2 * log(Mod(1 - exp(-sqrt(as.complex(x^2 + z)))))
    tryCatch(integrate(integrand, 0, Inf, stop.on.error = FALSE)$value, error = function(e) NaN)
  }, 0)
}

sections$rivals <- function() {
  table <- vapply(timing$workloads[1:6], function(draw) {
    ysq <- draw(1e5)
    some <- ysq[seq(1, 1e5, 500)]
    # The spline is given exact knots, evenly spaced in y over just this workload.
    y <- seq(sign(min(ysq)) * sqrt(abs(min(ysq))), sign(max(ysq)) * sqrt(abs(max(ysq))), len = 1000)
    spline <- splinefun(y * abs(y), J_B(y * abs(y)))
    worst <- function(fun, at) max(timing$error_in_eps(fun(at), J_B(at), at, 0)) * 2^-52
    c(
      spline_time = timing$slow_per_exp(spline, ysq), spline_error = worst(spline, ysq),
      integrate_time = timing$slow_per_exp(integrated, some),
      integrate_error = worst(integrated, some)
    )
  }, numeric(4))
  timing$show("Rivals for J_B: time over exp(), and worst error over its scale", t(table))
}

sections$methods <- function() {
  ratios <- sapply(c("quad", "bessel", "zeta", "approx"), function(method) {
    vapply(timing$workloads[c("physical", "tachyonic", "deep")], function(draw) {
      max(vapply(timing$thermal, function(fun) {
        ysq <- draw(if (method == "quad") 1000 else 1e4)
        timing$slow_per_exp(function(ysq) suppressWarnings(fun(ysq, method)), ysq)
      }, 0))
    }, 0)
  })
  timing$show("The paper's methods: time over exp(), the slower of J_B and J_F", ratios)
  timing$show("On ysq from -9 to 0", vapply(c(taylor = "taylor", lim = "lim"), function(method) {
    timing$slow_per_exp(function(ysq) J_F(ysq, method), -runif(1e4, 0, 9))
  }, 0))
}

sections$potential <- function() {
  shapes <- list("1e5 x 1" = 1e5, "1e4 x 10" = 1e4, "100 x 1000" = 100)
  ratios <- sapply(c(V = 0, "dV/dT" = 1, "d2V/dT2" = 2), function(d) {
    vapply(shapes, function(rows) {
      msq <- matrix(timing$workloads$physical(1e5), rows)
      fermion <- seq_len(ncol(msq)) %% 3 == 0
      timing$time_ratio(function() thermal_potential(msq, 1, 2, fermion, d), function() J_B(msq))
    }, 0)
  })
  timing$show("thermal_potential() over J_B() on the same matrix, physical workload", ratios)
}

sections$compiled <- function() {
  prefix <- tempfile()
  status <- system(sprintf(paste(
    "make -s -C standalone install PREFIX=%1$s BUILD=%1$s/build &&",
    "cc -O2 tools/benchmark/scalar.c -o %1$s/scalar -lm",
    "$(PKG_CONFIG_PATH=%1$s/lib/pkgconfig pkg-config --cflags --libs thermalfuncs) && %1$s/scalar"
  ), prefix))
  stopifnot(status == 0)
}
