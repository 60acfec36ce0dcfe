#include "thermodynamics.h"

#include "../minimum/descent.h"

enum { JETS_PER_ROW = 20000 };

equation_of_state describe_state(search *s, const state *x) {
  x = completed(s, x);
  const ptrdiff_t n = s->n;
  const double t = x->at.t, entropy = 0 - depth_slope(s, x), capacity = -depth_curvature(s, x);
  equation_of_state row = {t,
                           copy_point(s, s->lasting, x->position),
                           0 - x->depth,
                           entropy,
                           t * entropy + x->depth,
                           t > 0 ? entropy / (t * capacity) : NAN,
                           {0, 0, 0}};
  double entropy_error = x->at.dV_dT_error;
  EACH(i, n) {
    const double error = x->position[i] == 0 && x->at.gradient[i] == 0 ? 0 : x->error[i];
    entropy_error += fabs(x->at.dgradient_dT[i]) * error;
    row.errors.fields =
        larger(row.errors.fields, x->position[i] != 0 ? error / fabs(x->position[i]) : 0);
  }
  const double along_tangent = absolute_dot(n, x->tangent, x->at.hessian_error);
  const double capacity_error = x->at.d2V_dT2_error +
                                2 * absolute_dot(n, x->tangent, x->at.dgradient_dT_error) +
                                along_tangent * along_tangent;
  if (t > 0) {
    row.errors.entropy = larger(0, entropy_error / fabs(entropy));
    row.errors.sound_speed =
        larger(0, entropy_error / fabs(entropy) + capacity_error / fabs(capacity));
  }
  return row;
}

trace trace_through(search *s, const double *phi, int count, const double *temperatures) {
  trace done = {.status = TRACE_FAULT};
  s->jets_left = JETS_PER_ROW;
  if (isnan(value_at(s->e, phi, temperatures[0])))
    return done;
  const state *x = descend(s, phi, temperatures[0], NULL, ROLL_OFF_SADDLES);
  if (!x || !x->is_stable)
    return (trace){.status = TRACE_NO_MINIMUM};
  tracer p = new_tracer(s, s->lasting, x, NULL);
  EACH(k, count) {
    const arena_mark mark = s->scratch->top;
    s->jets_left = JETS_PER_ROW;
    follow(s, &p, temperatures[k]);
    if (has_stopped(s, &p))
      break;
    if (!(x = refine(s, p.here->position, p.here->at.t, p.here->at.spacing)))
      return done;
    APPEND(s->lasting, done.rows, describe_state(s, x));
    release_to(s->scratch, mark);
  }
  done.end = p.end;
  done.status = p.end.type == EVENT_FAULT ? TRACE_FAULT : TRACE_DONE;
  s->gave_up_at = p.end.type == EVENT_STALL ? p.end.temperature : s->gave_up_at;
  return done;
}
