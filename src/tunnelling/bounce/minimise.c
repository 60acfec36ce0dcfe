#include "minimise.h"

#include "grading.h"
#include "newton_system.h"

enum { MOST_STEPS = 1000, MOST_MESHES = 60, MOST_CUTS = 12, INVERSE_ITERATIONS = 6 };

// Of the path's length. A longer step might leap from one bubble's basin into another's.
static const double longest_move = 0.3;

static const double enough_of_gain = 0.1;   // Armijo's condition
static const double left_after_step = 0.05; // of its gain, even with cusps

// The least damping keeps a symmetry's zero mode out of the step. Above `saddle_damping`, a
// stationary profile that needs it may be a saddle.
static const double least_damping = 1e-9, first_damping = 0.02, saddle_damping = 1e-4,
                    most_damping = 1e10;

typedef struct {
  newton_system system;
  profile *p;
  double *move, *trial;
  double damping, gain; // the gain is the fall of log(action) along the last move, to first order
} descent;

static profile moved_by(const descent *d, double length) {
  profile moved = *d->p;
  moved.x = d->trial;
  EACH(j, d->system.size) moved.x[j] = d->p->x[j] + length * d->move[j];
  measure_profile(d->system.b, &moved);
  return moved;
}

static void accept(descent *d, profile moved) {
  moved.x = memcpy(d->p->x, moved.x, (size_t)d->system.size * sizeof(double));
  *d->p = moved;
}

static double longest_length(const descent *d) {
  const barrier *b = d->system.b;
  double farthest_sq = 0;
  EACH(k, d->p->mesh.nodes - 1)
  farthest_sq = larger(farthest_sq, dot(b->n, d->move + k * b->n, d->move + k * b->n));
  return longest_move * path_length(b, d->p) / sqrt(farthest_sq);
}

// Near a minimum, a zero mode's curvature is off by about the root of the gain.
static bool find_move(descent *d) {
  while (!factor_system(&d->system, d->damping + least_damping)) {
    d->damping = larger(4 * d->damping, clamped(sqrt(d->gain) / 10, 1e-7, first_damping));
    if (d->damping > most_damping)
      break;
  }
  if (d->damping > most_damping)
    return false;
  EACH(j, d->system.size) d->move[j] = -d->system.gradient[j];
  solve_system(&d->system, d->move);
  d->gain = fabs(dot(d->system.size, d->system.gradient, d->move)) * d->system.b->dimension /
            (2 * d->p->kinetic);
  return isfinite(d->gain);
}

// Values cost far less than jets, so a step that gains more than its parabola is lengthened.
// Returns the length that was taken, or 0.
static double search_along_move(descent *d) {
  static const double beyond_parabola = 0.6;
  const double longest = longest_length(d);
  double length = smaller(1, longest);
  EACH(cut, MOST_CUTS) {
    const profile moved = moved_by(d, length);
    const double fall = log(d->p->action / moved.action);
    if (!(fall > enough_of_gain * length * d->gain - 2 * d->p->rounding)) {
      length /= 3;
      continue;
    }
    accept(d, moved);
    const bool goes_on = cut == 0 && fall > beyond_parabola * d->gain + 2 * d->p->rounding;
    while (goes_on && 2 * length < longest) {
      const profile further = moved_by(d, length);
      if (!(further.action < d->p->action))
        break;
      accept(d, further);
      length *= 2;
    }
    return length;
  }
  return 0;
}

// A profile that keeps a symmetry may be stationary and yet no minimum. Inverse iteration with the
// damped Hessian finds the way down. Returns whether the action fell by more than `least`.
static bool leave_saddle(descent *d, double least) {
  EACH(j, d->system.size) d->move[j] = sin((double)(1 + j % d->system.b->n));
  EACH(iteration, INVERSE_ITERATIONS) {
    apply_stiffness(&d->system, d->move, d->trial);
    solve_system(&d->system, d->trial);
    const double size = length_of(d->system.size, d->trial);
    EACH(j, d->system.size) d->move[j] = d->trial[j] / size;
  }
  double length = longest_length(d) / 2;
  EACH(attempt, MOST_CUTS) {
    const profile moved = moved_by(d, length);
    if (log(d->p->action / moved.action) > least + surely * d->p->rounding) {
      accept(d, moved);
      return true;
    }
    length /= -2;
  }
  return false;
}

// As minimise_action(), but NaN as soon as the profile has outgrown a mesh that is to follow it.
static double descend_on_mesh(const barrier *b, profile *p, double tolerance, bool follows,
                              int *steps_left) {
  descent d = {new_newton_system(b, p), p, .gain = 1};
  d.move = scratch(b->s, d.system.size);
  d.trial = NEW(b->s->scratch, double, d.system.size + b->n);
  double promised = INFINITY;
  while (--*steps_left >= 0 && isfinite(p->action) && linearise(&d.system) && find_move(&d)) {
    const double length = search_along_move(&d), before = promised;
    promised = d.gain * (1 + d.damping);
    if (follows && !fits_its_mesh(b, p))
      return NAN;
    // Below the rounding of the values, the gradient leads on for as long as it converges.
    if (promised < tolerance || (promised < p->rounding && promised > before / 4)) {
      if (d.damping < saddle_damping || !leave_saddle(&d, tolerance))
        return promised * (length >= 1 && d.damping < first_damping ? left_after_step : 1);
    } else if (length < 1 / 3.) {
      d.damping = larger(4 * d.damping, first_damping);
    } else {
      d.damping = d.damping <= first_damping || promised < 100 * tolerance ? 0 : d.damping / 5;
    }
  }
  return INFINITY;
}

double minimise_action(const barrier *b, profile *p, double tolerance) {
  const arena_mark mark = b->s->scratch->top;
  const double left = descend_on_mesh(b, p, tolerance, false, &(int){MOST_STEPS});
  release_to(b->s->scratch, mark);
  return left;
}

double settle_profile(const barrier *b, profile *p, double tolerance) {
  int steps_left = MOST_STEPS;
  EACH(round, MOST_MESHES) {
    const arena_mark mark = b->s->scratch->top;
    const double left = descend_on_mesh(b, p, tolerance, true, &steps_left);
    release_to(b->s->scratch, mark);
    if (!isnan(left))
      return left;
    *p = regraded_profile(b, p);
  }
  return INFINITY;
}
