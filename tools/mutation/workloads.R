# The inputs that need the constants which only save work. They see the tests' helpers.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

each_portal <- function(count, work) {
  points <- draw_portals(count)
  for (k in seq_len(count)) work(do.call(portal_model, points[k, ]))
}

as_plain <- function(model) function(phi, t) model(phi, t)

chart_families <- function(family, count) {
  for (k in seq_len(count)) {
    case <- transition_families[[family]]()
    phase_diagram(case_model(case), case$interval, 9 * pmax(case$minima[[2]], case$guesses[[2]]))
  }
}

refuse <- function(...) try(critical_temperature(...), silent = TRUE)

workloads <- list(
  "portals' diagrams" = function() each_portal(30, function(x) phase_diagram(x, c(0, 400), 600)),
  "portals from guesses" = function() {
    each_portal(20, function(x) refuse(x, c(246, 0), c(0, 100), c(0, 400)))
  },
  "traces of portals" = function() {
    each_portal(10, function(x) trace_phase(x, c(246, 0), seq(0, 150, 10)))
  },
  "portals as plain functions" = function() {
    each_portal(4, function(x) phase_diagram(as_plain(x), c(0, 400), c(600, 600)))
  },
  "n2hdm()" = function() phase_diagram(named_models$n2hdm(), c(0, 300), 600),
  "turned steps" = function() try_diagrams("turned steps", 1:6),
  "weak transitions" = function() chart_families("weak", 6),
  "plain diagrams" = function() try_diagrams("reentrant", 1:3, FALSE),
  "plain transitions" = function() try_families(1:5, FALSE, c("textbook", "two steps")),
  "a refusal in a wide interval" = function() {
    refuse(function(phi, t) (t^2 - 1) * phi^2 + phi^4, 0, 0.5, c(0, 1e12))
  },
  "plain pitchforks" = function() {
    for (k in c(0.3, 1, 7)) phase_diagram(function(phi, t) (t^2 - k) * phi^2 + phi^4, c(0, 3), 3)
  },
  "a minimum that is missing for an instant" = function() {
    phase_diagram(function(phi, t) (phi - 1)^2 * sign(abs(t - 1) - 1e-11), c(0.5, 1.5), 2)
  },
  "many wells" = function() {
    phase_diagram(effective_potential(~ cos(1000 * a) + (T + a) * a / 100, "a"), 1:2, 1)
  }
)

# nolint end
