// Only the tree and the thermal masses are known in the held fields. The rest of the loop is seen
// in the free ones: a Goldstone boson, which is flat at a true minimum, has the squared mass
// (dV/dh) / h by the known part alone. So a held mass must be more negative than any such shift.
#include "held_stability.h"

#include "../formulas/singular_points.h"
#include "../support/jacobi.h"

static const double loop_margin = 3; // a held field's own loop may be larger than the free ones'

held_judge new_held_judge(const model *m, arena *memory) {
  const ptrdiff_t size = m->held.count <= MOST_MIXING_HELD ? m->held.count : 0;
  return (held_judge){&m->held, prepare_tape(m->held.code, 1, memory),
                      NEW(memory, double, m->held.code.length),
                      NEW(memory, double, size *(2 * size + 1))};
}

static double largest_shift(ptrdiff_t n, const jet *at, const double *values, const double *errors,
                            const int *outputs) {
  double largest = 0;
  EACH(i, n) {
    const int known = outputs[2 * i + (at->phi[i] == 0)];
    const double shift = at->phi[i] == 0 ? fabs(at->hessian[i * n + i] - values[known])
                                         : (fabs(values[known]) + errors[known]) / fabs(at->phi[i]);
    largest = larger(largest, shift);
  }
  return largest;
}

int unstable_held_field(const held_judge *judge, const jet *at) {
  const tape *t = &judge->formulas;
  const ptrdiff_t n = t->code.variables - 1, size = judge->masses->count;
  EACH(i, n + 1) t->variables[i] = i < n ? at->phi[i] : at->t;
  run_tape(t, 1);
  if (!are_finite(t->code.length, t->registers))
    take_limits(&t->code, row_of(t, 0));
  bound_errors(&t->code, row_of(t, 0), judge->errors);
  const int *entries = judge->masses->outputs + 2 * n, count = held_output_count(0, (int)size);
  double bound =
      -loop_margin * largest_shift(n, at, t->registers, judge->errors, judge->masses->outputs);
  EACH(k, count) bound -= 8 * judge->errors[entries[k]] + 0 * t->registers[entries[k]];
  int worst = -1;
  for (int k = 0; size > MOST_MIXING_HELD && k < size; k++) {
    worst = t->registers[entries[k]] < bound ? k : worst;
    bound = smaller(bound, t->registers[entries[k]]);
  }
  if (size > MOST_MIXING_HELD || isnan(bound))
    return worst;
  double *matrix = judge->scratch, *vectors = matrix + size * size, *values = vectors + size * size;
  EACH(j, size)
  for (ptrdiff_t i = j; i < size; i++)
    matrix[j * size + i] = matrix[i * size + j] = t->registers[*entries++];
  diagonalise_by_jacobi((int)size, matrix, values, vectors);
  EACH(k, size) {
    if (!(values[k] < bound))
      continue;
    bound = values[k];
    worst = 0;
    for (int i = 1; i < size; i++)
      worst = fabs(vectors[k * size + i]) > fabs(vectors[k * size + worst]) ? i : worst;
  }
  return worst;
}
