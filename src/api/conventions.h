// What the functions in R and those in Python must agree on: options, defaults, advice and domains.
#ifndef THERMALFUNCS_CONVENTIONS_H
#define THERMALFUNCS_CONVENTIONS_H

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "../methods/methods.h"
#include "../special/constants.h"

typedef enum {
  ABS_ERROR,
  REL_ERROR,
  MAX_N,
  FAST,
  TERMS,
  STEP,
  UPPER,
  PART,
  SCALED,
  SUBTRACTED,
  OPTIONS
} option;

typedef enum { REAL_PART, IMAGINARY_PART, BOTH_PARTS, PARTS } complex_part;

// The languages spell one name differently.
#define OPTION_NAMES(scaled)                                                                       \
  "abs_error", "rel_error", "max_n", "fast", "n", "step", "upper", "part", scaled,                 \
      "subtract_massless"
#define METHOD_NAMES "auto", "quad", "bessel", "taylor", "zeta", "approx", "lim"
#define PART_NAMES "real", "imaginary", "complex"

typedef struct {
  method_request request;
  complex_part part; // these three belong to the default method
  bool scaled, subtracted;
} thermal_options;

enum { USUAL_TERMS = 25 };

static inline thermal_options default_options(method name, int derivative) {
  return (thermal_options){.request = {.name = name,
                                       .derivative = derivative,
                                       .goal = {1e-7, 1e-7, 10000},
                                       .terms = USUAL_TERMS,
                                       .step = derivative == 1 ? 0.01 : 0.1,
                                       .upper = true}};
}

// The options that a method takes at this derivative, a bit each.
static inline unsigned options_taken(method name, int derivative) {
  const unsigned errors = 1U << ABS_ERROR | 1U << REL_ERROR, tolerance = errors | 1U << MAX_N;
  switch (name) {
  case AUTO: return errors | 1U << PART | 1U << SCALED | 1U << SUBTRACTED;
  case BESSEL: return tolerance | 1U << FAST;
  case ZETA: return 1U << TERMS;
  case APPROX: return derivative == 0 ? 0 : tolerance | 1U << STEP;
  case LIM: return 1U << UPPER;
  default: return tolerance;
  }
}

// Writes "a, b or c", each in quotes. `chosen` has a bit for each name that is to be listed.
static inline void list_names(char *list, size_t size, const char *const *names, unsigned chosen,
                              char quote) {
  for (*list = '\0'; chosen; chosen &= chosen - 1) {
    size_t used = strlen(list);
    const char *joint = chosen & (chosen - 1) ? ", " : " or ";
    (void)snprintf(list + used, size - used, "%s%c%s%c", used ? joint : "", quote,
                   names[__builtin_ctz(chosen)], quote);
  }
}

// How often a loop looks for an interrupt. A value costs some max_n terms at worst.
static inline int values_between_pauses(const method_request *request) {
  return 1 + 100000 / (request->goal.max_n + 1000);
}

// What to tell a user whose request has missed its tolerance at `ysq`.
static inline const char *advice_on_missing(const method_request *request, double ysq) {
  const double radius = (request->statistics == THERMALFUNCS_BOSON ? 4 : 1) * pi * pi;
  if (request->name == TAYLOR && fabs(ysq) >= radius)
    return "The series converges only for |ysq| < 4 pi^2 (J_B) or pi^2 (J_F). Try method = "
           "\"auto\".";
  switch (request->name) {
  case ZETA: return "Try a larger `n`.";
  case APPROX: return "Try method = \"auto\", another `step` or a larger `max_n`.";
  default: return "Try method = \"auto\", a larger `max_n` or looser tolerances.";
  }
}

#define ADVICE_ON_SPECIAL_FUNCTIONS                                                                \
  "That happens beside a zero, for n < 25, or for s outside [-150, 8]."

// Where a real argument has a real value. At a = 0, -1, ... a pole for s > 0 counts as real.
static inline bool hurwitz_is_real(double s, double a) {
  return a >= 0 || s == floor(s) || (s > 0 && a == floor(a));
}

static inline bool polylog_is_real(double s, double z) {
  return z <= 1 || (s <= 0 && s == floor(s));
}

#endif
