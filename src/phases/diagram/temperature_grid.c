#include "temperature_grid.h"

#include "../../support/sorting.h"

static const double unchanged = 0.02; // of a difference in V

// A height is measured from the point that is lowest at the bottom, and against the lower quartile
// of the heights, which knows the scale of the wells.
typedef struct {
  ptrdiff_t count, lowest;
  const double *points;
  double *values, quartile;
} bottom_values;

static bottom_values look_at_bottom(search *s, double t, ptrdiff_t count, const double *points) {
  bottom_values b = {count, 0, points, scratch(s, count), NAN};
  double *heights = scratch(s, count);
  ptrdiff_t finite = 0;
  values_at(s->e, count, points, t, b.values);
  EACH(k, count)
  b.lowest = b.values[k] < b.values[b.lowest] || isnan(b.values[b.lowest]) ? k : b.lowest;
  EACH(k, count) if (!isnan(b.values[k])) heights[finite++] = b.values[k] - b.values[b.lowest];
  sort_ascending(finite, heights);
  b.quartile = finite > 1 ? heights[1 + finite / 4] : NAN;
  return b;
}

// Where V is not finite at the bottom, it has only to be as little so at t.
static bool is_as_at_bottom(search *s, const bottom_values *b, double t) {
  double *values = scratch(s, b->count);
  values_at(s->e, b->count, b->points, t, values);
  EACH(k, b->count) {
    const double height = b->values[k] - b->values[b->lowest];
    if (isnan(b->quartile)
            ? !isnan(values[k])
            : isnan(values[b->lowest]) || fabs(values[k] - values[b->lowest] - height) >
                                              unchanged * larger(height, b->quartile))
      return false;
  }
  return true;
}

static void add_down_to(search *s, temperature_grid *grid, double t, double widest) {
  const double last = grid->items[grid->count - 1];
  const int parts = (int)ceil((last - t) / widest);
  for (int k = parts - 1; k >= 0; k--)
    APPEND(s->lasting, *grid, t + (last - t) * k / parts);
}

temperature_grid new_temperature_grid(search *s, const double range[2], int per_octave,
                                      int quiet_octaves, ptrdiff_t count, const double *points) {
  enum { EVEN_PARTS = 5, OCTAVES_BELOW_UNITS = 64 };
  const arena_mark mark = s->scratch->top;
  const double widest = (range[HOT] - range[COLD]) / EVEN_PARTS;
  const bottom_values bottom = look_at_bottom(s, range[COLD], count, points);
  double least = range[HOT];
  EACH(i, s->n) least = smaller(least, s->e->sizes[i]);
  least = larger(range[COLD], ldexp(smaller(least, 1), -OCTAVES_BELOW_UNITS));
  temperature_grid grid = {0};
  APPEND(s->lasting, grid, range[HOT]);
  int quiet = 0; // the last temperatures, at which V was as at the bottom
  bool has_changed = false;
  for (int k = (int)ceil(per_octave * log2(range[HOT])) - 1;; k--) {
    const double t = exp2((double)k / per_octave);
    if (t <= least || (has_changed && quiet > quiet_octaves * per_octave))
      break;
    if (quiet > 0 || k % per_octave == 0) {
      quiet = is_as_at_bottom(s, &bottom, t) ? quiet + 1 : 0;
      has_changed |= quiet == 0;
    }
    if (quiet <= 1)
      add_down_to(s, &grid, t, widest);
  }
  add_down_to(s, &grid, range[COLD], widest);
  release_to(s->scratch, mark);
  return grid;
}
