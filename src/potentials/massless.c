#include "massless.h"

static double slope_entry(sloped_matrix matrix, ptrdiff_t slope, int i, int j) {
  return matrix.slopes[(slope * matrix.place->size + j) * matrix.place->size + i];
}

// The largest squared mass that this state could have, and still have come out as 0.
static double rounding_level(sloped_matrix matrix, int state) {
  const workspace *work = matrix.work;
  const int n = matrix.place->size;
  const double *vectors = vectors_of(work, matrix.place, matrix.row);
  double level = DBL_MIN, heaviest = 0, gap = INFINITY;
  for (int j = 0, formula = matrix.place->formula; j < n; j++) {
    for (int i = j; i < n; i++, formula++) {
      const double share = vectors ? fabs(vectors[state * n + i] * vectors[state * n + j]) : 1;
      const double entry = fabs(output_column(work, formula, 0)[matrix.row]);
      level += (i == j ? 1 : 2) * share *
               (work->errors[output_step(work, formula, 0)] + eigenvalue_rounding(n) * entry);
    }
    const double msq = fabs(work->modes[j].x);
    heaviest = fmax(heaviest, msq);
    gap = msq > 0 ? fmin(gap, msq) : gap;
  }
  const double residual = eigenvalue_rounding(n) * heaviest; // of the eigenvector
  return level + residual * fmin(1, residual / gap);
}

// A bound on the second derivative of the state's squared mass.
static double mass_curvature(sloped_matrix matrix, int state, int slope) {
  const workspace *work = matrix.work;
  const int variable = matrix.place->slopes[slope].a;
  const int n = matrix.place->size, v = work->variables;
  const int part = 1 + v + triangle(v) - triangle(v - variable);
  double bound = 0;
  for (int k = 0; k < triangle(n); k++)
    bound += fabs(output_column(work, matrix.place->formula + k, part)[matrix.row]);
  for (int other = 0; other < n; other++) {
    const double mixing = slope_entry(matrix, slope, state, other);
    bound += work->modes[other].x == 0 ? 0 : 2 * fabs(mixing / work->modes[other].x * mixing);
  }
  return bound;
}

// A mass x = k u^2 has A^2 = 2 x x'', so its term f'' A^2 tends to 0. But x is lost in rounding
// long before A is. Only an A above that bound, at x's rounding level, means that x passes through
// 0.
void clear_touching_slopes(sloped_matrix matrix, int i, int j, double *entries) {
  const workspace *work = matrix.work;
  program values = work->formulas.code;
  values.length = work->m->value_length;
  bound_errors(&values, row_of(&work->formulas, matrix.row), work->errors);
  const double level = fmax(rounding_level(matrix, i), rounding_level(matrix, j));
  for (int a = 0; a < matrix.place->slope_count; a++) {
    const double bend = fmax(mass_curvature(matrix, i, a), mass_curvature(matrix, j, a));
    if (isfinite(bend) && fabs(entries[a]) <= sqrt(8 * level) * sqrt(bend))
      entries[a] = 0;
  }
}

bool is_goldstone(sloped_matrix matrix, int state) {
  double terms = 0;
  for (int a = 0; a < matrix.place->slope_count; a++)
    terms += fabs(variable_column(matrix.work, matrix.place->slopes[a].a)[matrix.row] *
                  slope_entry(matrix, a, state, state));
  return fabs(matrix.work->modes[state].x) <= matrix.work->goldstone_below * terms;
}
