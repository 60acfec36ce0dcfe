// Finds 0 times infinity and its like, by running the program on germs in place of numbers.
#include "singular_points.h"

#include <math.h>
#include <stdlib.h>

#include "germ_functions.h"
#include "thermal_functions.h"

static germ leaf(expansion *e, const program *code, instruction step, double value) {
  if (value != 0 || step.op == OP_CONSTANT)
    return term_germ(&e->near, (term){.c = value, .varies = step.op == OP_VARIABLE});
  if (step.left >= MOST_ATOMS || e->near.atom_count == MOST_ATOMS)
    return unknown_germ;
  const bool is_temperature = step.op == OP_VARIABLE && step.left == code->variables - 1;
  if (is_temperature && e->cools_last)
    return e->temperature;
  e->variable_of[e->near.atom_count] = step.left;
  return vanishing_germ(e, is_temperature ? 1 : e->sides[step.left]);
}

static void mark_steps(const program *code, step_results row, step_germ *steps) {
  for (int k = code->length - 1; k >= 0; k--) {
    const instruction step = code->steps[k];
    steps[k].is_needed |= isnan(row.values[k * row.stride]);
    if (!steps[k].is_needed || !has_operands(step.op))
      continue;
    steps[step.left].is_needed = steps[step.right].is_needed = true;
    const double p = row.values[step.right * row.stride];
    if (step.op == OP_POWER
            ? p != 2 && p != 3 && p != 4
            : step.op == OP_DIVIDE || step.op == OP_SQRT || step.op == OP_LOG ||
                  step.op == OP_ABS || step.op == OP_SIGN || step.op == OP_RAMP_POWER ||
                  step.op == OP_IS_NEGATIVE || is_thermal_function(step.op))
      steps[step.op == OP_DIVIDE ? step.right : step.left].is_singular_operand = true;
  }
}

// A new atom must not hide the power of T by which it vanishes sooner. T is the first atom.
static germ in_one_piece(expansion *e, germ a) {
  double power = INFINITY;
  for (const term *t = a.terms; e->cools_last && a.count > 0 && t < a.terms + a.count; t++)
    power = fmin(power, t->count > 0 && t->factors[0].atom == 0 ? t->factors[0].power : 0);
  if (!(power > 0 && isfinite(power)))
    return as_one_piece(&e->near, a);
  const term common = term_power(*e->temperature.terms, power);
  a = as_one_piece(&e->near, times_term(&e->near, a, term_reciprocal(common)));
  return times_term(&e->near, a, common);
}

static void expand(expansion *e, const program *code, step_results row) {
  free_germs(&e->near);
  e->near.atom_count = 0;
  e->found_side = false;
  for (int k = 0; k < MOST_ATOMS; k++)
    e->variable_of[k] = -1;
  e->temperature = e->cools_last ? new_atom(&e->near, unknown_germ, 1) : unknown_germ;
  e->cools_last &= e->temperature.count == 1;
  for (int k = 0; k < code->length; k++) {
    const instruction step = code->steps[k];
    step_germ *own = e->steps + k;
    if (!own->is_needed)
      continue;
    own->value = has_operands(step.op) ? germ_of_step(e, code, step)
                                       : leaf(e, code, step, row.values[k * row.stride]);
    if (own->is_singular_operand)
      own->value = in_one_piece(e, own->value);
  }
}

// Returns whether the argument of a thermal function is left without a limit.
static bool fill_in_limits(expansion *e, const program *code, step_results row) {
  do
    expand(e, code, row);
  while (e->found_side);
  bool is_open = false;
  for (int k = 0; k < code->length; k++) {
    double *value = row.values + k * row.stride;
    *value = isnan(*value) ? germ_limit(&e->near, e->steps[k].value) : *value;
    is_open |= is_thermal_function(code->steps[k].op) && isnan(*value);
  }
  return is_open;
}

static bool is_at_zero_temperature(const program *code, step_results row) {
  for (int k = 0; k < code->length; k++)
    if (code->steps[k].op == OP_VARIABLE && code->steps[k].left == code->variables - 1)
      return row.values[k * row.stride] == 0;
  return false;
}

// m^2/T^2 has no limit where both are 0. A massless species stays so as it cools.
void take_limits(const program *code, step_results row) {
  expansion *e = calloc(1, sizeof(expansion) + (size_t)code->length * sizeof(step_germ));
  if (!e)
    return;
  mark_steps(code, row, e->steps);
  if (fill_in_limits(e, code, row) && (e->cools_last = is_at_zero_temperature(code, row)))
    fill_in_limits(e, code, row);
  free_germs(&e->near);
  free(e);
}
