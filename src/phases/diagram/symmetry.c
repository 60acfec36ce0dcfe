#include "symmetry.h"

#include "../minimum/gap.h"
#include "../minimum/newton.h"

// With up to this many fields that are not 0, every change of signs is tried.
enum { MOST_ENUMERATED = 8 };

bool are_images(const search *s, const state *a, const state *b) {
  const gap g = depth_gap(s, a, b);
  return fabs(g.value) <= 2 * surely * g.error && fabs(g.slope) <= 2 * surely * g.slope_error;
}

bool are_same_up_to_signs(search *s, const state *a, const state *b) {
  state *flipped = copy_state(s, s->scratch, b);
  EACH(i, s->n) flipped->position[i] = copysign(b->position[i], a->position[i]);
  return is_same_minimum(s, a, flipped);
}

static bool has_unwanted_sign(const double *phi, const double *like, ptrdiff_t i) {
  return have_one_sign(-phi[i], like ? like[i] : 1);
}

// Among equally many unwanted signs, those of the first fields count for more.
static double penalty(const search *s, const double *phi, const double *like) {
  double sum = 0;
  EACH(i, s->n) {
    sum += has_unwanted_sign(phi, like, i) ? 1 + ldexp(1, -1 - (int)i) : 0;
    if (s->limits.lower && (phi[i] < s->limits.lower[i] || phi[i] > s->limits.upper[i]))
      sum += 2 * s->n;
  }
  return sum;
}

// Beyond MOST_ENUMERATED, a choice is one field, or all those that are unwanted, or all.
static void flip(const search *s, ptrdiff_t choice, int count, const double *like, double *phi) {
  for (int i = 0, k = 0; i < s->n; i++) {
    if (phi[i] == 0)
      continue;
    if (count <= MOST_ENUMERATED
            ? (choice + 1) >> k & 1
            : choice == k || (choice == count && has_unwanted_sign(phi, like, i)) || choice > count)
      phi[i] = -phi[i];
    k++;
  }
}

const state *preferred_image(search *s, const state *x, const double *like) {
  const double slack = 4 * surely * x->at.value_error + x->at.value - x->depth;
  const double own = penalty(s, x->position, like);
  int count = 0;
  EACH(i, s->n) count += x->position[i] != 0;
  const int choices = count <= MOST_ENUMERATED ? (1 << count) - 1 : count + 2;
  for (int choice = 0; own > 0 && choice < choices; choice++) {
    double *phi = copy_point(s, s->scratch, x->position);
    flip(s, choice, count, like, phi);
    if (penalty(s, phi, like) >= own || !(fabs(value_at(s->e, phi, x->at.t) - x->depth) <= slack))
      continue;
    const state *image = correct(s, phi, x->at.t, x->at.spacing, NULL);
    if (is_minimum(s, image) && are_images(s, x, image) && penalty(s, image->position, like) < own)
      return preferred_image(s, image, like);
  }
  return x;
}
