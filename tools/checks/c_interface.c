// Every public function, with its statuses. Expected values are from tools/reference.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <thermalfuncs.h>

#ifndef VERSION // the package's, which tools/checks/standalone passes in
#define VERSION ""
#endif

static int failures = 0;
static double value, imaginary;

static void check(int holds, const char *what) {
  if (!holds)
    printf("failed: %s\n", what);
  failures += !holds;
  value = 0;
}

#define GIVES(call, expected, error)                                                               \
  check((call) == THERMALFUNCS_OK && fabs(value - (expected)) <= (error), #call)
#define FAILS(call, status) check((call) == THERMALFUNCS_##status && isnan(value), #call)

static const thermalfuncs_statistics boson = THERMALFUNCS_BOSON, fermion = THERMALFUNCS_FERMION;

static void check_values(void) {
  GIVES(thermalfuncs_quad(fermion, -10, 1e-9, 0, 10000, &value), 2.55378621558514633, 1e-9);
  GIVES(thermalfuncs_bessel(fermion, 2, -10, 0, 1e-9, 10000, 0, &value), 0.1699893726488294, 1e-9);
  GIVES(thermalfuncs_bessel(fermion, 0, -10, 1e-9, 0, 10000, 1, &value), 6.417718605850126, 1e-9);
  GIVES(thermalfuncs_taylor(boson, 10, 1e-9, 0, 10000, &value), -0.50041955921367128, 1e-9);
  GIVES(thermalfuncs_zeta(boson, -10, 25, &value), -4.2422766779659574, 1e-10);
  GIVES(thermalfuncs_approx(fermion, -10, &value), 4.8794752389579367, 1e-14);
  GIVES(thermalfuncs_approx_derivative(fermion, 1, -10, 0.01, 1e-11, 0, 10000, &value),
        2.16264934540580026, 1e-7);
  GIVES(thermalfuncs_lim(-10, 1, &value), 8.2744022980682465, 1e-13);
  GIVES(thermalfuncs_lim(-10, 0, &value), -6.3339904071079173, 1e-13);
  GIVES(thermalfuncs_hurwitz_zeta(2.5, 1, 2, 25, &value, &imaginary), -0.090078525902374, 1e-11);
  check(fabs(imaginary + 0.214894957747897) < 1e-11, "Im hurwitz_zeta");
  GIVES(thermalfuncs_polylog(2.5, 1, 2, 25, &value, &imaginary), 0.215954496083744, 1e-11);
  check(fabs(imaginary - 2.158586295419881) < 1e-11, "Im polylog");
  GIVES(thermalfuncs_j_array(boson, 0, 0, NULL, NULL), 0, 0);
  // At this size the scaled function is its leading term, -sqrt(pi/2) Y^(3/2), with Y = 1e20.
  GIVES(thermalfuncs_j_variant(boson, 0, THERMALFUNCS_EXPON_SCALED, 1e40, &value),
        -1.2533141373155003e30, 1e15);
}

static void check_statuses(void) {
  FAILS(thermalfuncs_j(boson, 0, NAN, &value), OK);
  FAILS(thermalfuncs_j(boson, 0, -INFINITY, &value), UNDEFINED);
  FAILS(thermalfuncs_j_array(boson, 0, 1, (double[]){-INFINITY}, &value), UNDEFINED);
  FAILS(thermalfuncs_lim(1, 1, &value), UNDEFINED);
  FAILS(thermalfuncs_polylog(2, INFINITY, 0, 25, &value, &imaginary), UNDEFINED);
  FAILS(thermalfuncs_quad(boson, -1e30, 1e-7, 1e-7, 10000, &value), INACCURATE);
  FAILS(thermalfuncs_j(boson, 4, 1, &value), INVALID);
  FAILS(thermalfuncs_j((thermalfuncs_statistics)2, 0, 1, &value), INVALID);
  FAILS(thermalfuncs_j_array(boson, 0, 1, NULL, &value), INVALID);
  FAILS(thermalfuncs_j_variant(boson, 0, THERMALFUNCS_IMAGINARY_PART, -INFINITY, &value),
        UNDEFINED);
  FAILS(thermalfuncs_j_variant(boson, 0, 8, 1, &value), INVALID);
  FAILS(thermalfuncs_j_variant(boson, 0, THERMALFUNCS_EXPON_SCALED | THERMALFUNCS_SUBTRACT_MASSLESS,
                               1, &value),
        INVALID);
  FAILS(
      thermalfuncs_j_variant_array(boson, 4, THERMALFUNCS_IMAGINARY_PART, 1, (double[]){1}, &value),
      INVALID);
  FAILS(thermalfuncs_quad(boson, 1, 0, 0, 10000, &value), INVALID);
  FAILS(thermalfuncs_taylor(boson, 1, 1, NAN, 10000, &value), INVALID);
  FAILS(thermalfuncs_taylor(boson, 1, 1, 1, THERMALFUNCS_LARGEST_MAX_N + 1, &value), INVALID);
  FAILS(thermalfuncs_bessel(boson, 3, 1, 1, 1, 10, 0, &value), INVALID);
  FAILS(thermalfuncs_bessel(boson, 1, 1, 1, 1, 10, 1, &value), INVALID);
  FAILS(thermalfuncs_zeta(boson, 1, 51, &value), INVALID);
  FAILS(thermalfuncs_approx_derivative(boson, 0, 1, 0.1, 1, 1, 10, &value), INVALID);
  FAILS(thermalfuncs_approx_derivative(boson, 1, 1, 0, 1, 1, 10, &value), INVALID);
  FAILS(thermalfuncs_hurwitz_zeta(2, 1, 0, 25, &value, NULL), INVALID);
  check(thermalfuncs_j(boson, 0, 1, NULL) == THERMALFUNCS_INVALID, "a NULL result");
}

int main(void) {
  check_values();
  check_statuses();
  char text[32];
  int version = thermalfuncs_version();
  (void)snprintf(text, sizeof text, "%d.%d.%d", version / 10000, version / 100 % 100,
                 version % 100);
  check(strcmp(text, VERSION) == 0, "the header's version is the package's");
  return failures > 0;
}
