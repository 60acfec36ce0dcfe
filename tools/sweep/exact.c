// |z| <= 576: the sum over modes, in quadruple precision, of which it cancels up to 14 digits.
// Beyond: Hankel's expansion, or a series of Hurwitz zeta functions, in long double.
#include "exact.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <quadmath.h>

_Static_assert(LDBL_MANT_DIG >= 64, "long double must be longer than double");

__extension__ typedef __float128 quad;

enum { BITS = 600, POWERS = 36, DEEP_TERMS = 32, TAYLOR_TERMS = 44 };
static const int mode_counts[2] = {4, 16}; // for |z| up to 36, and up to 576

static quad pi, squares[2][16];
// By statistics, number of modes and order: the power series of what those modes leave of J.
static quad series[2][2][4][POWERS];
// zeta(3/2 - m, 1 + a) in powers of a - 1/2.
static long double zeta_taylor[DEEP_TERMS + 4][TAYLOR_TERMS];

// Consumes x.
static quad to_quad(mpfr_t x) {
  quad sum = 0;
  for (int k = 0; k < 3; k++) {
    double part = mpfr_get_d(x, MPFR_RNDN);
    mpfr_sub_d(x, x, part, MPFR_RNDN);
    sum += part;
  }
  return sum;
}

// zeta(s, first), where 2 first is a whole number.
static quad hurwitz(double s, double first) {
  MPFR_DECL_INIT(order, 64);
  MPFR_DECL_INIT(sum, BITS);
  MPFR_DECL_INIT(term, BITS);
  mpfr_set_d(order, s, MPFR_RNDN);
  mpfr_zeta(sum, order, MPFR_RNDN);
  bool half = first != floor(first);
  if (half) {
    mpfr_ui_pow(term, 2, order, MPFR_RNDN);
    mpfr_sub_ui(term, term, 1, MPFR_RNDN);
    mpfr_mul(sum, sum, term, MPFR_RNDN);
  }
  mpfr_neg(order, order, MPFR_RNDN);
  for (int twice = half ? 1 : 2; twice < 2 * first; twice += 2) {
    mpfr_set_d(term, twice / 2., MPFR_RNDN);
    mpfr_pow(term, term, order, MPFR_RNDN);
    mpfr_sub(sum, sum, term, MPFR_RNDN);
  }
  return to_quad(sum);
}

static quad falling(quad x, int k) {
  quad product = 1;
  for (int j = 0; j < k; j++)
    product *= x - j;
  return product;
}

static quad binomial(quad x, int k) { return falling(x, k) / falling(k, k); }

static quad massless(bool fermion) { return pi * pi * pi * pi * (fermion ? 7 : -8) / 360; }

static void prepare_series(bool fermion, int size, quad euler) {
  quad c[POWERS + 3] = {massless(fermion), pi * pi / (fermion ? -24 : 12),
                        (1.5 - 2 * euler + 2 * logq(fermion ? pi : 4 * pi)) / 32};
  for (int n = 0; n < mode_counts[size]; n++) {
    quad omega = pi * (2 * n + 2 - fermion);
    squares[fermion][n] = omega * omega;
    for (int k = 0; k < 3; k++)
      c[k] += pi / 3 * binomial(1.5, k) * powq(omega, 3 - 2 * k);
  }
  for (int k = 3; k < POWERS + 3; k++)
    c[k] = -pi / 3 * binomial(1.5, k) * powq(2 * pi, 3 - 2 * k) *
           hurwitz(2 * k - 3, mode_counts[size] + (fermion ? 0.5 : 1));
  for (int d = 0; d < 4; d++)
    for (int k = 0; k < POWERS; k++)
      series[fermion][size][d][k] = falling(k + d, d) * c[k + d];
}

void prepare_exact(void) {
  MPFR_DECL_INIT(x, BITS);
  mpfr_const_pi(x, MPFR_RNDN);
  pi = to_quad(x);
  mpfr_const_euler(x, MPFR_RNDN);
  quad euler = to_quad(x), zetas[DEEP_TERMS + 4 + TAYLOR_TERMS];
  for (int choice = 0; choice < 4; choice++)
    prepare_series(choice / 2, choice % 2, euler);
  for (int j = 0; j < DEEP_TERMS + 4 + TAYLOR_TERMS; j++)
    zetas[j] = hurwitz(1.5 - (DEEP_TERMS + 4) + j, 1.5);
  for (int m = 0; m < DEEP_TERMS + 4; m++)
    for (int n = 0; n < TAYLOR_TERMS; n++)
      zeta_taylor[m][n] = (long double)(binomial(m - 1.5, n) * zetas[DEEP_TERMS + 4 - m + n]);
}

// Adds `weight` times t^(3/2) and its derivatives, at t + i0.
static void add_mode(quad t, quad weight, quad real[4], quad imaginary[4]) {
  quad size = fabsq(t), root = sqrtl((long double)size), inverse = 1 / t;
  quad power = weight * t * (root + size / root) / 2;
  for (int d = 0; d < 4; d++) {
    (t > 0 ? real : imaginary)[d] += power;
    power *= inverse * (1.5 - d);
  }
}

// omega^2 + z. Beside a threshold, even quadruple precision has too few digits of pi.
static quad distance(bool fermion, int n, double z) {
  quad t = squares[fermion][n] + z;
  if (fabsq(t) > 1e-6)
    return t;
  MPFR_DECL_INIT(x, 256);
  mpfr_const_pi(x, MPFR_RNDN);
  mpfr_mul_ui(x, x, 2 * n + 2 - fermion, MPFR_RNDN);
  mpfr_sqr(x, x, MPFR_RNDN);
  mpfr_add_d(x, x, z, MPFR_RNDN);
  return to_quad(x);
}

static exact_values mode_sum(bool fermion, double argument) {
  int size = fabs(argument) > 36;
  quad z = argument, log = logq(fabsq(z)), angle = z < 0 ? pi : 0;
  quad real[4] = {-z * z * log / 32, -z * (2 * log + 1) / 32, -(2 * log + 3) / 32, -1 / (16 * z)};
  quad imaginary[4] = {-z * z * angle / 32, -z * angle / 16, -angle / 16, 0};
  if (!fermion)
    add_mode(z, -pi / 6, real, imaginary);
  quad singular = real[0];
  for (int n = 0; n < mode_counts[size]; n++)
    add_mode(distance(fermion, n, argument), -pi / 3, real, imaginary);

  exact_values exact;
  long double growth = z > 0 ? (long double)expq(sqrtq(z)) : 1;
  for (int d = 0; d < 4; d++) {
    quad sum = 0;
    for (int k = fabs(argument) < 0.1 ? 12 : POWERS - 1; k >= 0; k--)
      sum = sum * z + series[fermion][size][d][k];
    real[d] += sum;
    exact.real[d] = (long double)real[d];
    exact.imaginary[d] = (long double)imaginary[d];
    exact.scaled[d] = exact.real[d] * growth;
  }
  exact.subtracted = (long double)(real[0] - massless(fermion));
  if (fabs(argument) < 1e-10) { // where that difference cancels, two terms are enough
    quad square = series[fermion][0][0][2], linear = pi * pi / (fermion ? -24 : 12);
    for (int n = 0; n < mode_counts[0]; n++)
      square -= pi / 8 / sqrtq(squares[fermion][n]);
    exact.subtracted = (long double)(singular + z * (linear + z * square));
  }
  return exact;
}

// e^x K_nu(x) / sqrt(pi/(2x)). From x = 24 on, the smallest term is below 1e-21.
static long double hankel(int nu, long double x) {
  long double sum = 0, term = 1;
  for (int k = 1; k < 48 && fabsl(term) > 1e-22; k++) {
    term *= (4 * nu * nu - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
    sum += term;
  }
  return 1 + sum;
}

static exact_values bessel_sum(bool fermion, double z) {
  quad root = sqrtq(z);
  long double y = (long double)root, sign = fermion ? -1 : 1;
  long double decay = y < 1e4 ? expl(-y) * (1 - (long double)(root - y)) : 0;
  long double front = -y * y * sqrtl((long double)pi / (2 * y));
  exact_values exact = {.imaginary = {0}};
  for (int d = 0; d < 4; d++) {
    long double second = ldexpl(decay, d - 2) * hankel(2 - d, 2 * y) / sqrtl(2);
    exact.scaled[d] = front * (sign * hankel(2 - d, y) + second);
    exact.real[d] = exact.scaled[d] * decay;
    front /= -2 * y;
  }
  exact.subtracted = (long double)(exact.real[0] - massless(fermion));
  return exact;
}

// In turns, from Y down to the last threshold and up to the next.
static void find_phases(bool fermion, double z, long double *down, long double *up) {
  mpfr_t y, turn;
  mpfr_inits2(256 + ilogb(z) / 2, y, turn, (mpfr_ptr)0);
  mpfr_set_d(y, -z, MPFR_RNDN);
  mpfr_sqrt(y, y, MPFR_RNDN);
  mpfr_const_pi(turn, MPFR_RNDN);
  mpfr_mul_2ui(turn, turn, 1, MPFR_RNDN);
  mpfr_div(y, y, turn, MPFR_RNDN);
  mpfr_add_d(y, y, fermion ? 0.5 : 0, MPFR_RNDN);
  mpfr_frac(y, y, MPFR_RNDN);
  *down = mpfr_get_ld(y, MPFR_RNDN);
  mpfr_ui_sub(y, 1, y, MPFR_RNDN);
  *up = mpfr_get_ld(y, MPFR_RNDN);
  mpfr_clears(y, turn, (mpfr_ptr)0);
}

// sum_k C(p, k) (side pi/Y)^k zeta(-p - k, a), times what all its terms share, for the four orders.
static void hurwitz_series(long double y, long double a, int side, long double sums[4]) {
  const int terms = y < 60 ? DEEP_TERMS : (y < 1e3 ? 16 : 8);
  long double zetas[DEEP_TERMS + 4], power = 1 / (a * sqrtl(a));
  for (int m = 0; m < terms + 4; m++) {
    long double sum = 0;
    for (int n = TAYLOR_TERMS - 1; n >= 0; n--)
      sum = sum * (a - 0.5L) + zeta_taylor[m][n];
    zetas[m] = sum + power;
    power *= a;
  }
  long double length = 4 * (long double)pi * y,
              front = (long double)(-pi / 3) * length * sqrtl(length);
  for (int d = 0; d < 4; d++) {
    long double sum = 0, p = 1.5L - d;
    for (int k = terms - 1; k >= 0; k--)
      sum = zetas[3 - d + k] + sum * (p - k) / (k + 1) * side * (long double)pi / y;
    sums[d] = front * sum;
    front *= side * p / length;
  }
}

static exact_values deep_sum(bool fermion, double z) {
  long double y = sqrtl(-(long double)z), down = 0, up = 0;
  find_phases(fermion, z, &down, &up);
  exact_values exact;
  hurwitz_series(y, up, 1, exact.real);
  hurwitz_series(y, down, -1, exact.imaginary);
  for (int d = 0; d < 4; d++) {
    exact.imaginary[d] = -exact.imaginary[d];
    exact.scaled[d] = exact.real[d];
  }
  exact.subtracted = (long double)(exact.real[0] - massless(fermion));
  return exact;
}

exact_values evaluate_exactly(bool fermion, double z) {
  if (fabs(z) <= 576)
    return mode_sum(fermion, z);
  return z > 0 ? bessel_sum(fermion, z) : deep_sum(fermion, z);
}
