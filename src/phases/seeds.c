#include "seeds.h"

enum { SEEDS_PER_FIELD = 96, SEEDS_PER_FIELD_OF_MANY = 300, MOST_PAID_FIELDS = 8 };
static const double widest_margin = 0.04; // of a range, in which seeds are moved onto the limits

// Every subspace is sown up to the first number of fields, and every plane up to the second.
enum { ALL_SUBSPACES = 5, ALL_PLANES = 10 };

// Most phases lie on an axis or in a plane, and a well that lasts is seen in many rounds.
static int points_for(const search *s, int dimension) {
  static const int counts[] = {1, 32, 192, 320, 400};
  if (dimension < s->n)
    return counts[dimension];
  return (int)(s->land.thrift *
               (dimension <= 2 ? SEEDS_PER_FIELD * dimension
                               : SEEDS_PER_FIELD_OF_MANY * smaller(dimension, MOST_PAID_FIELDS)));
}

static double fraction(double x) { return x - (double)(long)x; }

static double wrapped(double x) { return fraction(x + 0.5) - 0.5; }

static double offset_length(const lattice *l, int offset) {
  double sum = 0;
  EACH(j, l->dimension) sum += wrapped(offset * l->alpha[j]) * wrapped(offset * l->alpha[j]);
  return sum;
}

// Roberts's steps: powers of the root of x^(d + 1) = x + 1. A line has even steps, in order.
static lattice *new_lattice(search *s, int dimension) {
  lattice *l = take(s, &s->lasting, 1, sizeof(lattice));
  const int count = points_for(s, dimension);
  *l = (lattice){dimension,
                 count,
                 dimension > 1 ? 2 * dimension + 1 : dimension,
                 pow(count, -1. / larger(dimension, 1)),
                 take(s, &s->lasting, (size_t)dimension, sizeof(double)),
                 {0}};
  l->neighbours = l->neighbours < MOST_NEIGHBOURS ? l->neighbours : MOST_NEIGHBOURS;
  double root = 2, lengths[MOST_NEIGHBOURS + 1];
  for (int iteration = 0; dimension > 1 && iteration < 40; iteration++)
    root = pow(1 + root, 1. / (dimension + 1));
  EACH(j, dimension) l->alpha[j] = dimension == 1 ? 1. / count : pow(root, -1 - j);
  EACH(k, l->neighbours) lengths[k] = INFINITY;
  for (int offset = 1; offset < count; offset++) {
    const double length = offset_length(l, offset) * (1 + 1e-9 * offset); // ties go to the first
    int place = l->neighbours;
    for (; place > 0 && length < lengths[place - 1]; place--) {
      lengths[place] = lengths[place - 1];
      if (place < l->neighbours)
        l->offsets[place] = l->offsets[place - 1];
    }
    lengths[place] = length;
    if (place < l->neighbours)
      l->offsets[place] = offset;
  }
  return l;
}

// Adds the subspaces that have these fields, and more from `first` on.
static void add_subspaces(search *s, seed_plan *plan, const lattice *l, int *fields, int chosen,
                          int first) {
  if (chosen < l->dimension) {
    for (fields[chosen] = first; fields[chosen] + l->dimension - chosen <= s->n; fields[chosen]++)
      add_subspaces(s, plan, l, fields, chosen + 1, fields[chosen] + 1);
    return;
  }
  const size_t bytes = (size_t)chosen * sizeof(int);
  const subspace added = {l, memcpy(take(s, &s->lasting, 1, bytes), fields, bytes)};
  PUSH(s, plan->subspaces, plan->count, added);
}

seed_plan plan_seeds(search *s) {
  seed_plan plan = {NULL, 0, 0};
  int *fields = take(s, &s->passing, (size_t)s->n, sizeof(int));
  for (int d = 0; d <= s->n; d++) {
    if (d > 1 && d < s->n && s->n > (d == 2 ? ALL_PLANES : ALL_SUBSPACES))
      continue;
    const lattice *l = new_lattice(s, d);
    add_subspaces(s, &plan, l, fields, 0, 0);
    plan.largest = l->count > plan.largest ? l->count : plan.largest;
  }
  return plan;
}

// A field's range, in terms of the signed root of the field if that range holds 0. The outermost
// points lie on the limits themselves.
typedef struct {
  double lower, upper, start, width;
  bool is_warped;
} field_range;

static field_range range_of(box b, int field, double spacing) {
  field_range r = {b.lower[field], b.upper[field], 0, 0,
                   b.lower[field] <= 0 && b.upper[field] >= 0};
  const double low = r.is_warped ? -sqrt(-r.lower) : r.lower;
  const double high = r.is_warped ? sqrt(r.upper) : r.upper,
               margin = smaller(spacing, widest_margin);
  r.start = low - margin * (high - low);
  r.width = (1 + 2 * margin) * (high - low);
  return r;
}

void sow(const search *s, subspace where, box b, int round, double *points, double *shares) {
  const lattice *l = where.lattice;
  const ptrdiff_t n = s->n, d = l->dimension;
  EACH(i, n) {
    const double nearest_zero = smaller(larger(0, b.lower[i]), b.upper[i]);
    for (ptrdiff_t k = 0; d < n && k < l->count; k++)
      points[k * n + i] = nearest_zero;
  }
  EACH(j, d) {
    const field_range r = range_of(b, where.fields[j], l->spacing);
    double share =
        fraction(0.5 + round * sqrt(2 + 3 * j + (j > 0) * 0.1)) * (d == 1 ? l->alpha[0] : 1);
    EACH(k, l->count) {
      const double x = r.start + r.width * share;
      shares[k * d + j] = share;
      points[k * n + where.fields[j]] =
          smaller(larger(r.is_warped ? x * fabs(x) : x, r.lower), r.upper);
      share += l->alpha[j];
      share -= share >= 1;
    }
  }
}

// Of equal values the last counts as the lower, so that a flat direction gives few.
bool is_below_neighbours(const lattice *l, const double *shares, const double *values, int k) {
  const ptrdiff_t d = l->dimension;
  EACH(m, 2 * l->neighbours) {
    const int other = k + (m % 2 ? -1 : 1) * l->offsets[m / 2];
    if (other < 0 || other >= l->count ||
        !(other > k ? values[other] <= values[k] : values[other] < values[k]))
      continue;
    bool is_neighbour = true;
    EACH(j, d) is_neighbour &= fabs(shares[other * d + j] - shares[k * d + j]) < 0.5;
    if (is_neighbour)
      return false;
  }
  return !isnan(values[k]);
}
