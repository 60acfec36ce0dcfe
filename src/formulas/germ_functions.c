#include "germ_functions.h"

#include <math.h>

#include "../special/constants.h"
#include "thermal_functions.h"

// Second derivatives of sin(x)/x cancel two orders, and those of its square or of 1 - cos(x) more.
enum { SERIES_TERMS = 7 };
static const double beyond_all_powers = 1e6;

static germ bounded(neighbourhood *near) {
  return term_germ(near, (term){.c = 1, .is_bound = true});
}

// A root of h is defined for h > 0 alone, and the limit is then from that side.
static bool demand_positive(expansion *e, term t) {
  int odd = 0, which = -1;
  for (int i = 0; i < t.count; i++) {
    odd += t.factors[i].odd;
    which = t.factors[i].odd ? e->variable_of[t.factors[i].atom] : which;
  }
  if (odd == 1 && which >= 0 && e->sides[which] == 0) {
    e->sides[which] = t.c > 0 ? 1 : -1;
    e->found_side = true;
  }
  return odd > 0 || t.c > 0;
}

// a/lead - 1, which vanishes.
static germ relative_rest(neighbourhood *near, germ a, const term *lead) {
  return germ_sum(near, times_term(near, a, term_reciprocal(*lead)), -1, number_germ(near, 1));
}

static germ raised(expansion *e, germ a, double p) {
  neighbourhood *near = &e->near;
  if (p == 2 || p == 3 || p == 4)
    return germ_product(near, a, p == 2 ? a : raised(e, a, p - 1));
  const term *lead = leading_term(near, a);
  if (!lead || (p != floor(p) && !demand_positive(e, *lead)))
    return a.count == 0 && p > 0 ? a : unknown_germ;
  term power = term_power(*lead, p);
  if (fabs(fmod(p, 2)) == 1) {
    power.c = copysign(power.c, lead->c);
    for (int i = 0; i < power.count; i++)
      power.factors[i].odd = lead->factors[i].odd;
  }
  double binomial[SERIES_TERMS] = {1};
  for (int k = 1; k < SERIES_TERMS; k++)
    binomial[k] = binomial[k - 1] * (p - k + 1) / k;
  power.c = power.c == 0 ? NAN : power.c;
  return times_term(near, germ_series(near, binomial, SERIES_TERMS, relative_rest(near, a, lead)),
                    power);
}

static germ logarithm(expansion *e, germ a) {
  neighbourhood *near = &e->near;
  const term *lead = leading_term(near, a);
  if (!lead || !demand_positive(e, *lead))
    return unknown_germ;
  double series[SERIES_TERMS] = {log(fabs(lead->c))};
  for (int k = 1; k < SERIES_TERMS; k++)
    series[k] = (k % 2 ? 1. : -1.) / k;
  germ total = germ_series(near, series, SERIES_TERMS, relative_rest(near, a, lead));
  for (const factor *f = lead->factors; f < lead->factors + lead->count; f++) {
    const term own = {.c = -f->power, .count = 1, .factors = {{f->atom, false, 0, 1}}};
    total = f->logs != 0 ? unknown_germ : germ_sum(near, total, 1, term_germ(near, own));
  }
  return total;
}

static germ sign_of(neighbourhood *near, germ a) {
  const term *lead = leading_term(near, a);
  if (!lead)
    return a.count < 0 ? a : bounded(near);
  term sign = *lead;
  sign.c = copysign(1, sign.c);
  for (factor *f = sign.factors; f < sign.factors + sign.count; f++)
    f->power = f->logs = 0;
  return term_germ(near, sign);
}

// Fills in f's Taylor series about x, and returns how many terms it knows: none if f is not smooth.
static int taylor_series(operation op, double x, double order, double series[SERIES_TERMS]) {
  static const double at_zero[][SERIES_TERMS] = {{0, 1, 0, 1. / 3, 0, 2. / 15, 0},
                                                 {0, 1, 0, -1. / 3, 0, 2. / 15, 0},
                                                 {0, 1, 0, 1. / 6, 0, 3. / 40, 0},
                                                 {0, 1, 0, -1. / 3, 0, 1. / 5, 0},
                                                 {1, 0, -1, 0, 2. / 3, 0, -17. / 45}};
  static const operation odd_ones[] = {OP_TAN, OP_TANH, OP_ASIN, OP_ATAN, OP_SECH_SQUARED};
  for (int f = 0; f < 5 && x == 0; f++) {
    for (int k = 0; k < SERIES_TERMS; k++)
      series[k] = at_zero[f][k];
    if (op == odd_ones[f])
      return SERIES_TERMS;
  }
  double slope = 0, rate = op == OP_SINPI || op == OP_COSPI ? pi : 1, bend = -rate * rate;
  switch (op) {
  case OP_EXP:
  case OP_EXPM1: slope = exp(x), bend = 1; break;
  case OP_SINH: slope = cosh(x), bend = 1; break;
  case OP_COSH: slope = sinh(x), bend = 1; break;
  case OP_SIN: slope = cos(x); break;
  case OP_COS: slope = -sin(x); break;
  case OP_SINPI: slope = pi * apply_operation(OP_COSPI, x, x); break;
  case OP_COSPI: slope = -pi * apply_operation(OP_SINPI, x, x); break;
  default:
    series[0] = apply_operation(op, x, order);
    return (op != OP_ASIN && op != OP_ACOS) || fabs(x) < 1;
  }
  series[0] = op == OP_EXPM1 ? slope : apply_operation(op, x, x);
  series[1] = slope;
  for (int k = 2; k < SERIES_TERMS; k++)
    series[k] = bend * series[k - 2] / (k * (k - 1));
  series[0] = apply_operation(op, x, x);
  return SERIES_TERMS;
}

// Where the argument has no finite limit.
static germ far_function(neighbourhood *near, operation op, germ a) {
  const double far = germ_limit(near, a), value = apply_operation(op, far, far);
  const bool levels_off = op == OP_TANH || op == OP_SECH_SQUARED || op == OP_PNORM;
  const bool is_exponential = op == OP_EXP || op == OP_EXPM1;
  if (isinf(far) && isfinite(value)) {
    term rest = term_reciprocal(*leading_term(near, a));
    bool has_logs = false;
    for (int i = 0; i < rest.count; i++)
      has_logs |= rest.factors[i].logs != 0;
    rest.c = rest.is_bound = true;
    if (!has_logs && (levels_off || is_exponential))
      rest = term_power(rest, beyond_all_powers);
    return germ_sum(near, number_germ(near, value), 1, term_germ(near, rest));
  }
  bool never_positive = is_exponential;
  for (int k = 0; k < a.count; k++)
    never_positive &= term_sign(a.terms[k]) < 0;
  return never_positive || levels_off || op == OP_SIN || op == OP_COS || op == OP_ATAN
             ? bounded(near)
             : unknown_germ;
}

static germ smooth_function(neighbourhood *near, operation op, germ a, double order) {
  const term centre = constant_term(a);
  const germ rest = germ_sum(near, a, -1, term_germ(near, centre));
  if (!germ_vanishes(near, rest))
    return rest.count < 0 ? rest : far_function(near, op, a);
  double series[SERIES_TERMS];
  const int count = taylor_series(op, centre.c, order, series);
  // A value that has underflowed is not 0.
  if (count == 0 || (series[0] == 0 && fabs(centre.c) > 16))
    return unknown_germ;
  const germ total = times_term(near, germ_series(near, series, count, rest),
                                (term){.c = 1, .varies = centre.varies});
  return series[0] == 0 && centre.varies ? germ_sum(near, total, 1, new_atom(near, unknown_germ, 0))
                                         : total;
}

// Something that vanishes at the point, and is no other's multiple.
germ vanishing_germ(expansion *e, int side) {
  static const double far_sooner = 100; // a power of T
  const germ own = new_atom(&e->near, unknown_germ, side);
  return e->cools_last ? times_term(&e->near, own, term_power(*e->temperature.terms, far_sooner))
                       : own;
}

// What cancels at this point alone, as T - 1 does at T = 1, is one more thing that vanishes.
static germ sum_of(expansion *e, germ a, double sign, germ b) {
  neighbourhood *near = &e->near;
  const germ sum = germ_sum(near, a, sign, b);
  if (constant_term(sum).c != 0 || !(constant_term(a).varies || constant_term(b).varies))
    return sum;
  return germ_sum(near, sum, 1, vanishing_germ(e, 0));
}

// (1 + sign a) |a|^p / 2
static germ ramp_power(expansion *e, germ a, double p) {
  neighbourhood *near = &e->near;
  const germ sign = sign_of(near, a), step = germ_sum(near, number_germ(near, 0.5), 0.5, sign);
  return step.count == 0 ? step
                         : germ_product(near, step, raised(e, germ_product(near, a, sign), p));
}

// The angle of x + iy is bounded, and near the positive axis it is atan(y/x).
static germ angle_of(expansion *e, germ y, germ x) {
  neighbourhood *near = &e->near;
  const double across = germ_limit(near, y), along = germ_limit(near, x);
  if (along > 0)
    return smooth_function(near, OP_ATAN, germ_product(near, y, raised(e, x, -1)), 0);
  if (!(fabs(across) > 0))
    return y.count < 0 || x.count < 0 ? unknown_germ : bounded(near);
  const germ from_upright =
      smooth_function(near, OP_ATAN, germ_product(near, x, raised(e, y, -1)), 0);
  return germ_sum(near, number_germ(near, copysign(pi / 2, across)), -1, from_upright);
}

// The derivative of A(z) - z^2 log|z| / 32 - [bosons] pi Re z^(3/2) / 6.
static germ thermal_series(expansion *e, bool is_fermion, germ z, int order) {
  static const double log_factors[] = {1, 2, 2, 0}, plain_factors[] = {0, 1, 3, 2};
  static const double root_factors[] = {1, 1.5, 0.75, -0.375};
  neighbourhood *near = &e->near;
  const int d = order < 0 ? 0 : order;
  double series[SERIES_TERMS];
  for (int k = 0; k < SERIES_TERMS; k++) {
    series[k] = k == 0 && order < 0 ? 0 : analytic_series[is_fermion][k + d];
    for (int j = 1; j <= d; j++)
      series[k] *= k + j;
  }
  const germ logs = times_term(near, logarithm(e, germ_product(near, z, sign_of(near, z))),
                               (term){.c = log_factors[d]});
  const germ power = d == 2 ? number_germ(near, 1) : d == 1 ? z : raised(e, z, 2 - d);
  const germ singular =
      germ_product(near, power, germ_sum(near, logs, 1, number_germ(near, plain_factors[d])));
  const germ total = germ_sum(near, germ_series(near, series, SERIES_TERMS, z), -1. / 32, singular);
  return is_fermion ? total
                    : germ_sum(near, total, -pi / 6 * root_factors[d], ramp_power(e, z, 1.5 - d));
}

// As T falls with m^2 < 0, J oscillates within |z|^(3/4). Its derivatives are then taken to die
// out, so that a thermal term and all its slopes are 0 at T = 0, as those of a species are.
static germ thermal_germ(expansion *e, operation op, germ z, double order) {
  static const double as_good_as_zero = 1e-100;
  neighbourhood *near = &e->near;
  const double limit = germ_limit(near, z);
  if (isnan(limit) || !(order >= SUBTRACTED_ORDER && order <= HIGHEST_THERMAL_ORDER))
    return unknown_germ;
  if (limit == 0)
    return z.count == 0 ? number_germ(near, apply_operation(op, 0, order))
                        : thermal_series(e, op == OP_J_FERMION, z, (int)order);
  if (isfinite(limit))
    return fabs(apply_operation(op, limit, order)) < as_good_as_zero
               ? number_germ(near, 0)
               : smooth_function(near, op, z, order);
  term rest =
      term_power(*leading_term(near, z), limit < 0 && order <= 0 ? 0.75 : -beyond_all_powers);
  rest.c = rest.is_bound = true;
  return germ_sum(near, number_germ(near, apply_operation(op, INFINITY, order)), 1,
                  term_germ(near, rest));
}

static germ coupling_germ(neighbourhood *near, const program *code, germ u, double series) {
  const term centre = constant_term(u);
  const germ rest = germ_sum(near, u, -1, term_germ(near, centre));
  const double value = apply_in_program(code, OP_COUPLING, centre.c, series);
  if (!germ_vanishes(near, rest) || isnan(value))
    return unknown_germ;
  return times_term(near, germ_series(near, &value, 1, rest), (term){.c = 1, .varies = true});
}

germ germ_of_step(expansion *e, const program *code, instruction step) {
  neighbourhood *near = &e->near;
  const germ a = e->steps[step.left].value, b = e->steps[step.right].value;
  switch (step.op) {
  case OP_ADD: return sum_of(e, a, 1, b);
  case OP_SUBTRACT: return sum_of(e, a, -1, b);
  case OP_MULTIPLY: return germ_product(near, a, b);
  case OP_OR_ZERO: {
    const germ product = germ_product(near, a, b);
    return germ_vanishes(near, b) && !germ_vanishes(near, product) ? number_germ(near, 0) : product;
  }
  case OP_DIVIDE: return germ_product(near, a, raised(e, b, -1));
  case OP_SQRT: return raised(e, a, 0.5);
  case OP_ABS: return germ_product(near, a, sign_of(near, a));
  case OP_SIGN: return sign_of(near, a);
  case OP_IS_NEGATIVE: return germ_sum(near, number_germ(near, 0.5), -0.5, sign_of(near, a));
  case OP_RAMP_POWER: return ramp_power(e, a, constant_term(b).c);
  case OP_ANGLE: return angle_of(e, a, b);
  case OP_J_BOSON:
  case OP_J_FERMION: return thermal_germ(e, (operation)step.op, a, constant_term(b).c);
  case OP_COUPLING: return coupling_germ(near, code, a, constant_term(b).c);
  case OP_LOG: return logarithm(e, a);
  case OP_LOG1P: return logarithm(e, sum_of(e, a, 1, number_germ(near, 1)));
  case OP_POWER:
    if (code->steps[step.right].op == OP_CONSTANT)
      return raised(e, a, constant_term(b).c);
    return smooth_function(near, OP_EXP, germ_product(near, b, logarithm(e, a)), 0);
  default: return smooth_function(near, (operation)step.op, a, constant_term(b).c);
  }
}
