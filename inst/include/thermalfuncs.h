/* thermalfuncs: the thermal functions J_B/F(ysq), for C99 and C++11 or later.
 *
 * Without R, link with the standalone library: pkg-config --cflags --libs thermalfuncs.
 *
 * In an R package, add thermalfuncs to LinkingTo and Imports, import something from it in NAMESPACE
 * so that it is loaded, and define THERMALFUNCS_FROM_R before including this file. Each function
 * then looks itself up in R on its first call from a source file: make that call on R's main
 * thread.
 *
 * Thread safety: the four functions named thermalfuncs_j* may be called from any number of threads,
 * and start none. So may thermalfuncs_version() and thermalfuncs_status_message(). The others
 * switch GSL's process-wide error handler off and back on, so they must not run at the same time as
 * each other or as other GSL code. No function aborts, prints or keeps memory.
 *
 * The R help pages ?J_B and ?hurwitz_zeta give the definitions, ranges and special values.
 * Licence: GPL (>= 3). */
#ifndef THERMALFUNCS_H
#define THERMALFUNCS_H

#include <stddef.h>

/* 10000 major + 100 minor + patch */
#define THERMALFUNCS_VERSION 400

#define THERMALFUNCS_LARGEST_MAX_N 1000000

typedef enum { THERMALFUNCS_BOSON = 0, THERMALFUNCS_FERMION = 1 } thermalfuncs_statistics;

/* The bits of a variant, to be joined with |. The last two exclude each other. */
enum {
  THERMALFUNCS_IMAGINARY_PART = 1,   /* of the integral at ysq + i0, in place of the real part */
  THERMALFUNCS_EXPON_SCALED = 2,     /* times exp(sqrt(ysq)), where ysq > 0 */
  THERMALFUNCS_SUBTRACT_MASSLESS = 4 /* J(ysq) - J(0); no change to other parts and orders */
};

/* A NaN argument gives a NaN result and THERMALFUNCS_OK, as in libm. */
typedef enum {
  THERMALFUNCS_OK = 0,
  THERMALFUNCS_INACCURATE = 1, /* the tolerance was missed: the result is an estimate, or NaN */
  THERMALFUNCS_UNDEFINED = 2,  /* there is no such value: the result is NaN */
  THERMALFUNCS_INVALID = 3     /* an option is out of range or a pointer NULL: results are NaN */
} thermalfuncs_status;

/* Declares a function, or for R packages defines a stand-in that forwards to it. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#ifdef THERMALFUNCS_FROM_R
#include <R_ext/Rdynload.h>
#define THERMALFUNCS_FUNCTION(type, name, parameters, arguments)                                   \
  static inline type name parameters {                                                             \
    static type(*found) parameters = NULL;                                                         \
    if (!found)                                                                                    \
      found = (type(*) parameters)(void (*)(void))R_GetCCallable("thermalfuncs", #name);           \
    return found arguments;                                                                        \
  }
#elif defined(__cplusplus)
#define THERMALFUNCS_FUNCTION(type, name, parameters, arguments) extern "C" type name parameters;
#else
#define THERMALFUNCS_FUNCTION(type, name, parameters, arguments) type name parameters;
#endif
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */

/* The THERMALFUNCS_VERSION of the library in use. */
THERMALFUNCS_FUNCTION(int, thermalfuncs_version, (void), ())

THERMALFUNCS_FUNCTION(const char *, thermalfuncs_status_message,
  (thermalfuncs_status status), (status))

/* The default method, to 1 eps above ysq = -512, 1.5 below, and 2 without FMA. derivative is 0 to
 * 3. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_j,
  (thermalfuncs_statistics statistics, int derivative, double ysq, double *result),
  (statistics, derivative, ysq, result))

/* The same values for an array, faster. result may be ysq itself, but may not partly overlap it.
 * After THERMALFUNCS_UNDEFINED, all but the results for -Inf are good. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_j_array,
  (thermalfuncs_statistics statistics, int derivative, size_t count, const double *ysq,
   double *result),
  (statistics, derivative, count, ysq, result))

/* The same two for a variant of the function, to 2 eps. With variant = 0 they are those above. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_j_variant,
  (thermalfuncs_statistics statistics, int derivative, int variant, double ysq, double *result),
  (statistics, derivative, variant, ysq, result))

THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_j_variant_array,
  (thermalfuncs_statistics statistics, int derivative, int variant, size_t count,
   const double *ysq, double *result),
  (statistics, derivative, variant, count, ysq, result))

/* The paper's methods. abs_error and rel_error (usually 1e-7) are finite, not negative and not both
 * 0. max_n (usually 10000) is 0 to THERMALFUNCS_LARGEST_MAX_N. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_quad,
  (thermalfuncs_statistics statistics, double ysq, double abs_error, double rel_error, int max_n,
   double *result),
  (statistics, ysq, abs_error, rel_error, max_n, result))

/* derivative is 0 to 2. A non-zero fast, for order 0 only, uses asymptotic Bessel functions. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_bessel,
  (thermalfuncs_statistics statistics, int derivative, double ysq, double abs_error,
   double rel_error, int max_n, int fast, double *result),
  (statistics, derivative, ysq, abs_error, rel_error, max_n, fast, result))

THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_taylor,
  (thermalfuncs_statistics statistics, double ysq, double abs_error, double rel_error, int max_n,
   double *result),
  (statistics, ysq, abs_error, rel_error, max_n, result))

/* Here and below, n (usually 25) is the most Euler-Maclaurin terms, 1 to 50. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_zeta,
  (thermalfuncs_statistics statistics, double ysq, int n, double *result),
  (statistics, ysq, n, result))

THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_approx,
  (thermalfuncs_statistics statistics, double ysq, double *result),
  (statistics, ysq, result))

/* Central differences of the Bessel sum. derivative is 1 or 2, and step usually 0.01 or 0.1. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_approx_derivative,
  (thermalfuncs_statistics statistics, int derivative, double ysq, double step, double abs_error,
   double rel_error, int max_n, double *result),
  (statistics, derivative, ysq, step, abs_error, rel_error, max_n, result))

/* The envelope of both functions for ysq <= 0: the upper one if upper is non-zero. */
THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_lim,
  (double ysq, int upper, double *result),
  (ysq, upper, result))

THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_hurwitz_zeta,
  (double s, double a_re, double a_im, int n, double *result_re, double *result_im),
  (s, a_re, a_im, n, result_re, result_im))

THERMALFUNCS_FUNCTION(thermalfuncs_status, thermalfuncs_polylog,
  (double s, double z_re, double z_im, int n, double *result_re, double *result_im),
  (s, z_re, z_im, n, result_re, result_im))

/* clang-format on */

#undef THERMALFUNCS_FUNCTION

#endif
