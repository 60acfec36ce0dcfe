#include "first_guess.h"

#include "grading.h"

// The wall is sampled at even steps of r - radius, in units of its thickness.
enum { HALF_WALL = 8, WALL_POINTS = 2 * HALF_WALL + 1 };
static const double wall_step = 0.5;

// The centres that are tried come in batches, down to 1e-30 of the way.
enum { CENTRES_IN_BATCH = 16, MOST_CENTRES = 20 * CENTRES_IN_BATCH };
static const double centre_ratio = 0.8;

static const double least_radius = 0.7, radius_ratio = 1.3, most_radius = 1e12;
static const double between_wells = 1.3; // the action rises by this factor between two that count

static void place_on_path(const barrier *b, const double *bulge, double s, double *x) {
  EACH(i, b->n) x[i] = s * (b->gap[i] + 4 * (1 - s) * bulge[i]);
}

static double share_in_wall(double beyond_radius) { return 1 / (1 + exp(2 * beyond_radius)); }

static wall wall_of_radius(const barrier *b, const double *heights, const double *speeds_sq,
                           double inside, double radius) {
  const double core = larger(0, radius - (HALF_WALL + 0.5) * wall_step);
  profile sums = {.potential = inside * shell_at(b, core) * core / b->dimension};
  EACH(k, WALL_POINTS) {
    const double volume =
        wall_step * shell_at(b, larger(0, radius + (double)(k - HALF_WALL) * wall_step));
    sums.kinetic += volume * speeds_sq[k] / 2;
    sums.potential += volume * heights[k];
  }
  reduce_action(b->dimension, &sums);
  return (wall){0, radius, sums.stretch, sums.action};
}

// `inside` is the height at the centre.
static wall best_wall_to(const barrier *b, const double *bulge, const double *shares, double centre,
                         double inside, bool *meets_fault) {
  const arena_mark mark = b->s->scratch->top;
  double *x = scratch(b->s, WALL_POINTS * b->n), heights[WALL_POINTS], speeds_sq[WALL_POINTS];
  EACH(k, WALL_POINTS) {
    const double s = centre * shares[k], rate = 2 * s * (1 - shares[k]);
    place_on_path(b, bulge, s, x + k * b->n);
    speeds_sq[k] = 0;
    EACH(i, b->n) {
      const double speed = rate * (b->gap[i] + 4 * (1 - 2 * s) * bulge[i]);
      speeds_sq[k] += speed * speed;
    }
  }
  heights_at(b, WALL_POINTS, x, heights, NULL);
  release_to(b->s->scratch, mark);
  wall best = {.action = INFINITY};
  *meets_fault |= !are_finite(WALL_POINTS, heights);
  for (double radius = least_radius; radius < most_radius;) {
    const wall tried = wall_of_radius(b, heights, speeds_sq, inside, radius);
    if (tried.action > best.action)
      break;
    best = tried;
    radius *= radius_ratio;
  }
  best.centre = centre;
  return best;
}

// Down from the true vacuum, until the last half batch is on the barrier. Returns their number.
static int list_centres(const barrier *b, const double *bulge, double *centres, double *heights) {
  const arena_mark mark = b->s->scratch->top;
  double *x = scratch(b->s, CENTRES_IN_BATCH * b->n);
  int count = 0;
  for (int above = 0; above < CENTRES_IN_BATCH / 2 && count < MOST_CENTRES;) {
    EACH(k, CENTRES_IN_BATCH) {
      const ptrdiff_t j = count + k;
      centres[j] = j < 3 ? 1 - (double)j * (1 - centre_ratio) / 2 : centres[j - 1] * centre_ratio;
      place_on_path(b, bulge, centres[j], x + k * b->n);
    }
    heights_at(b, CENTRES_IN_BATCH, x, heights + count, NULL);
    EACH(k, CENTRES_IN_BATCH) above = heights[count++] < 0 ? 0 : above + 1;
  }
  release_to(b->s->scratch, mark);
  return count;
}

wall_list best_walls(const barrier *b, const double *bulge) {
  double centres[MOST_CENTRES], heights[MOST_CENTRES], shares[WALL_POINTS];
  EACH(k, WALL_POINTS) shares[k] = share_in_wall((double)(k - HALF_WALL) * wall_step);
  const int count = list_centres(b, bulge, centres, heights);
  wall_list found = {.least = INFINITY, .meets_fault = !are_finite(count, heights)};
  wall lowest = {.action = INFINITY};
  double ridge = INFINITY; // the greatest action since the last local minimum
  for (int k = 0; k <= count; k++) {
    wall w = {.action = INFINITY};
    if (k < count && heights[k] < 0)
      w = best_wall_to(b, bulge, shares, centres[k], heights[k], &found.meets_fault);
    if (k < count && heights[k] > found.height) {
      found.height = heights[k];
      found.top = centres[k];
    }
    found.full = k == 0 ? w : found.full;
    found.least = smaller(found.least, w.action);
    if (w.action > between_wells * lowest.action) {
      if (found.count < MOST_WALLS)
        found.items[found.count++] = lowest;
      lowest.action = INFINITY;
      ridge = w.action;
    }
    ridge = larger(ridge, w.action);
    lowest = w.action < smaller(lowest.action, ridge / between_wells) ? w : lowest;
  }
  return found;
}

// The mesh may see more of a narrow ridge than the wall's samples did, and need a larger bubble.
profile wall_profile(const barrier *b, const double *bulge, wall w) {
  enum { MOST_ENLARGEMENTS = 8 };
  for (int attempt = 0;; attempt++) {
    profile p = profile_for_wall(b, w.radius, w.stretch);
    EACH(k, p.mesh.nodes - 1)
    place_on_path(b, bulge, w.centre * share_in_wall(p.mesh.r[k] - w.radius), p.x + k * b->n);
    measure_profile(b, &p);
    if (!(p.potential >= 0) || attempt == MOST_ENLARGEMENTS)
      return p;
    w.radius *= 2;
  }
}
