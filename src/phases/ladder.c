#include "ladder.h"

enum { MOST_OCTAVES = 64 };

static const double unchanged = 0.02; // of a difference in V

// Measured from the point that is lowest at the bottom, against the nearer ones, which know the
// scale of the wells.
static bool is_as_at_bottom(search *s, double t, int count, const double *points,
                            const double *bottom) {
  double *values = scratch(s, count), *heights = scratch(s, count);
  int lowest = 0, finite = 0;
  values_at(s, count, points, t, values);
  EACH(k, count) lowest = bottom[k] < bottom[lowest] || isnan(bottom[lowest]) ? k : lowest;
  EACH(k, count) if (!isnan(bottom[k])) heights[finite++] = bottom[k] - bottom[lowest];
  sort_ascending(finite, heights);
  bool is_same = finite > 1;
  for (int k = 0; is_same && k < count; k++) {
    const double height = bottom[k] - bottom[lowest],
                 scale = larger(height, heights[1 + finite / 4 - (finite == 1)]);
    is_same = !(fabs(values[k] - values[lowest] - height) > unchanged * scale);
  }
  return is_same;
}

static void add_rung(search *s, ladder *l, double t, double widest) {
  const double last = l->rungs[l->count - 1];
  const int parts = (int)ceil((last - t) / widest);
  for (int k = parts - 1; k >= 0; k--)
    PUSH(s, l->rungs, l->count, t + (last - t) * k / parts);
}

ladder new_ladder(search *s, const double range[2], int per_octave, int parts, int count,
                  const double *points) {
  const pool mark = s->passing;
  const double widest = (range[1] - range[0]) / parts;
  double *bottom = scratch(s, count);
  values_at(s, count, points, range[0], bottom);
  ladder l = {NULL, 0};
  PUSH(s, l.rungs, l.count, range[1]);
  const int top = (int)ceil(per_octave * log2(range[1])) - 1;
  for (int k = top; k > top - MOST_OCTAVES * per_octave; k--) {
    const double t = exp2((double)k / per_octave);
    if (t <= range[0])
      break;
    add_rung(s, &l, t, widest);
    if (k % per_octave == 0 && is_as_at_bottom(s, t, count, points, bottom))
      break;
  }
  add_rung(s, &l, range[0], widest);
  s->passing = mark;
  return l;
}
