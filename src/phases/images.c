#include "images.h"

#include "gap.h"
#include "newton.h"
#include "tracer.h"

// With up to this many fields that are not 0, every change of signs is tried.
enum { MOST_ENUMERATED = 8 };

// A symmetry of the formulas holds only up to the rounding of their parameters.
static const double parameter_rounding = 1e-14;

bool are_images(const search *s, const state *a, const state *b) {
  const gap g = depth_gap(s, a, b);
  return fabs(g.value) <= doubly_sure * g.error + parameter_rounding * fabs(a->depth) &&
         fabs(g.slope) <= doubly_sure * g.slope_error + parameter_rounding * fabs(a->at.slope);
}

// Lower is better. Among equals, the first fields have the wanted sign.
static double demerit(const search *s, const double *phi, const double *like) {
  double sum = 0;
  EACH(i, s->n) {
    sum += have_one_sign(-phi[i], like ? like[i] : 1) ? 1 + ldexp(1, -1 - i) : 0;
    if (s->limits.lower && (phi[i] < s->limits.lower[i] || phi[i] > s->limits.upper[i]))
      sum += 2 * s->n;
  }
  return sum;
}

// Beyond MOST_ENUMERATED, a choice is one field, or all those that are unwanted, or all.
static void flip(const search *s, int choice, int count, const double *like, double *phi) {
  for (int i = 0, k = 0; i < s->n; i++) {
    if (phi[i] == 0)
      continue;
    const bool is_unwanted = have_one_sign(-phi[i], like ? like[i] : 1);
    if (count <= MOST_ENUMERATED
            ? (choice + 1) >> k & 1
            : choice == k || (choice == count && is_unwanted) || choice > count)
      phi[i] = -phi[i];
    k++;
  }
}

const state *preferred_image(search *s, const state *x, const double *like) {
  int count = 0;
  EACH(i, s->n) count += x->position[i] != 0;
  const int choices = count <= MOST_ENUMERATED ? (1 << count) - 1 : count + 2;
  EACH(choice, choices) {
    double *phi = copy_point(s, &s->passing, x->position);
    flip(s, choice, count, like, phi);
    const double slack = 2 * doubly_sure * x->at.noise + x->at.value - x->depth;
    if (demerit(s, phi, like) >= demerit(s, x->position, like) ||
        !(fabs(value_at(s, phi, x->at.t) - x->depth) <=
          slack + parameter_rounding * fabs(x->depth)))
      continue;
    const state *image = correct(s, phi, x->at.t, x->at.steps, NULL);
    if (is_minimum(s, image) && are_images(s, x, image) &&
        demerit(s, image->position, like) < demerit(s, x->position, like))
      return preferred_image(s, image, like);
  }
  return x;
}
