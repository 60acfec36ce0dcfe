#include "equation_of_state.h"

#include "descent.h"

// Newton's step, as a share of the field, below the digits that are promised: plain, and exact.
static const double polished_step[2] = {1e-7, 1e-12};
static const double leeway = 1.5; // parts between two points of a path, so that nodes can serve

enum { JETS_PER_ROW = 5000, MOST_POLISHES = 5, PATH_PARTS = 24 };

static void fill_row(const search *s, const state *x, double *row, double errors[3]) {
  const int n = s->n;
  const double t = x->at.t, entropy = 0 - depth_slope(s, x);
  const double capacity = -dot(n, x->at.mixed, x->tangent) - x->at.bend;
  double *columns = row + 1 + n, entropy_error = x->at.slope_error;
  row[0] = t;
  EACH(i, n) {
    const double error = x->position[i] == 0 && x->at.gradient[i] == 0 ? 0 : x->error[i];
    row[1 + i] = x->position[i];
    entropy_error += fabs(x->at.mixed[i]) * error;
    errors[0] = larger(errors[0], x->position[i] != 0 ? error / fabs(x->position[i]) : 0);
  }
  columns[PRESSURE] = 0 - x->depth;
  columns[ENTROPY] = entropy;
  columns[ENERGY] = t * entropy + x->depth;
  columns[SOUND_SPEED_SQ] = t > 0 ? entropy / (t * capacity) : NAN;
  const double blurred = absolute_dot(n, x->tangent, x->at.blur);
  const double capacity_error =
      x->at.bend_error + 2 * absolute_dot(n, x->tangent, x->at.mixed_error) + blurred * blurred;
  if (t > 0) {
    errors[1] = larger(errors[1], entropy_error / fabs(entropy));
    errors[2] = larger(errors[2], entropy_error / fabs(entropy) + capacity_error / fabs(capacity));
  }
}

trace trace_through(search *s, const double *phi, int count, const double *temperatures,
                    double *rows) {
  trace done = {TRACE_FAULT, 0, {END_NONE, 0, 0, NULL}, {0, 0, 0}};
  s->jets_left = JETS_PER_ROW;
  if (isnan(value_at(s, phi, temperatures[0])))
    return done;
  const state *x = descend(s, phi, temperatures[0], NULL, ROLL_OFF_SADDLES);
  if (!x || !x->is_stable)
    return (trace){TRACE_NO_MINIMUM, .rows_done = 0};
  tracer p = new_tracer(s, &s->lasting, x, NULL);
  for (; done.rows_done < count; done.rows_done++) {
    const pool mark = s->passing;
    s->jets_left = JETS_PER_ROW;
    s->land.poll();
    follow(s, &p, temperatures[done.rows_done]);
    if (has_stopped(s, &p))
      break;
    if (!(x = refine(s, p.here->position, p.here->at.t, p.here->at.steps)))
      return done;
    fill_row(s, x, rows + (ptrdiff_t)done.rows_done * row_width(s), done.errors);
    s->passing = mark;
  }
  done.end = p.end;
  done.status = p.end.kind == END_FAULT ? TRACE_FAULT : TRACE_DONE;
  return done;
}

// Unlike refine(), this never descends, which from the very end of a phase would leave it.
static const state *polished(search *s, const state *x) {
  EACH(iteration, MOST_POLISHES) {
    bool is_short = s->is_exact || iteration > 0;
    EACH(i, s->n)
    is_short &=
        fabs(x->step[i]) <= 2 * x->error[i] + polished_step[s->is_exact] * fabs(x->position[i]);
    const state *y =
        is_short ? NULL : state_at(s, x->position, x->at.t, x->at.steps, DETAIL_PRECISE);
    if (!y || !y->is_stable || !is_same_minimum(s, x, y))
      break;
    x = y;
  }
  return x;
}

// A node is drawn once T or a field has moved by one part of its range. Long gaps are filled.
static int choose_temperatures(const diagram *d, const branch *b, double **chosen) {
  search *s = d->atlas.s;
  const double low = larger(d->atlas.range[COLD], tip_of(b, COLD)->at.t);
  const double high = smaller(d->atlas.range[HOT], tip_of(b, HOT)->at.t);
  const double part = (d->atlas.range[HOT] - d->atlas.range[COLD]) / PATH_PARTS;
  double *sizes = scratch(s, s->n), *t = NULL;
  int count = 0;
  EACH(i, s->n) {
    sizes[i] = 0;
    EACH(k, b->count) sizes[i] = larger(sizes[i], fabs(b->nodes[k]->position[i]) / PATH_PARTS);
  }
  PUSH(s, t, count, low);
  const state *last = tip_of(b, COLD);
  for (int k = 1; k < b->count && t[count - 1] < high; k++) {
    const state *x = b->nodes[k], *next = b->nodes[k + 1 < b->count ? k + 1 : k];
    const double from = t[count - 1], to = smaller(x->at.t, high);
    bool is_due = to == high || next->at.t - from > leeway * part;
    EACH(i, s->n) is_due |= fabs(next->position[i] - last->position[i]) > leeway * sizes[i];
    if (!is_due || to <= from)
      continue;
    const int parts = (int)ceil((to - from) / part / leeway);
    for (int j = parts - 1; j >= 0; j--)
      PUSH(s, t, count, to - (to - from) * j / parts);
    last = x;
  }
  EACH(k, d->transition_count) {
    const transition *row = d->transitions + k;
    if (row->crossing && (row->phases[COLD] == b || row->phases[HOT] == b) &&
        low < row->temperature && row->temperature < high)
      PUSH(s, t, count, row->temperature);
  }
  sort_ascending(count, t);
  *chosen = t;
  return count;
}

double *path_of(diagram *d, const branch *b, int *count) {
  search *s = d->atlas.s;
  double *temperatures = NULL, unused[3] = {0, 0, 0};
  const int wanted = choose_temperatures(d, b, &temperatures);
  double *rows = take(s, &s->lasting, (size_t)wanted * row_width(s), sizeof(double));
  *count = 0;
  EACH(k, wanted) {
    const pool mark = s->passing;
    const state *x = state_on(s, b, temperatures[k]);
    if (x && d->atlas.range[COLD] <= x->at.t && x->at.t <= d->atlas.range[HOT])
      fill_row(s, polished(s, x), rows + (ptrdiff_t)(*count)++ * row_width(s), unused);
    s->passing = mark;
  }
  return rows;
}
