#include "seeds.h"

#include "../../support/sorting.h"

enum { SEEDS_PER_FIELD = 96, SEEDS_PER_FIELD_OF_MANY = 300, FEWEST_SEEDS = 16 };

// Every subspace gets seeds up to the first number of fields, and every plane up to the second.
enum { ALL_SUBSPACES = 5, ALL_PLANES = 10 };

// A potential whose values cost less than this gets more seeds, up to a factor.
static const double usual_cost = 600, most_density = 12;

static const double sparse_share = 1. / 3;
static const double widest_margin = 0.04; // of a range, in which seeds are moved onto the limits

// Most phases lie on an axis or in a plane, and a well that lasts is seen in many rounds.
static double points_for(const search *s, int dimension) {
  static const int counts[] = {1, 32, 192, 320, 400};
  if (dimension < s->n)
    return counts[dimension];
  return clamped(usual_cost / s->e->cost, 1, most_density) * dimension *
         (dimension <= 2 ? SEEDS_PER_FIELD : SEEDS_PER_FIELD_OF_MANY);
}

static double fraction(double x) { return x - (double)(long)x; }

static double squared_length(const lattice *l, int offset) {
  double sum = 0;
  EACH(j, l->dimension) {
    const double wrapped = fraction(offset * l->alpha[j] + 0.5) - 0.5;
    sum += wrapped * wrapped;
  }
  return sum;
}

// Roberts's steps: powers of the root of x^(d + 1) = x + 1. A line has even steps, in order.
static const lattice *new_lattice(search *s, int dimension, int count) {
  lattice *l = NEW(s->lasting, lattice, 1);
  const int neighbours =
      (int)smaller(dimension > 1 ? 2 * dimension + 1 : dimension, MOST_NEIGHBOURS);
  *l = (lattice){dimension,
                 count,
                 neighbours,
                 pow(count, -1. / larger(dimension, 1)),
                 NEW(s->lasting, double, dimension),
                 {0}};
  double root = 2;
  for (int iteration = 0; dimension > 1 && iteration < 20; iteration++)
    root = pow(1 + root, 1. / (dimension + 1));
  EACH(j, dimension) l->alpha[j] = dimension == 1 ? 1. / count : pow(root, (double)(-1 - j));
  keyed_place nearest[MOST_NEIGHBOURS + 1] = {{0, 0}};
  for (int offset = 1, kept = 0; offset < count; offset++) {
    nearest[kept] = (keyed_place){squared_length(l, offset) * (1 + 1e-9 * offset),
                                  offset}; // ties go to the first
    if (kept < neighbours || nearest[kept].key < nearest[kept - 1].key)
      SORT_BY(nearest, kept + 1, key);
    kept += kept < neighbours;
  }
  EACH(k, neighbours) l->offsets[k] = (int)nearest[k].place;
  return l;
}

// Keeps the changes of sign that leave this field alone. Returns whether there were others.
static bool fix_sign(uint64_t *flips, int count, ptrdiff_t field) {
  uint64_t pivot = 0;
  for (int k = 0; k < count; k++) {
    pivot = pivot == 0 && (flips[k] >> field & 1) ? flips[k] : pivot;
    flips[k] ^= flips[k] >> field & 1 ? pivot : 0;
  }
  return pivot != 0;
}

static uint64_t folded_fields(search *s, region where, const int *fields, int dimension) {
  const int count = s->e->symmetry_count;
  uint64_t *flips = COPY(s->scratch, s->e->symmetries, count), folded = 0;
  for (ptrdiff_t i = 0; count > 0 && i < s->n; i++)
    if (where.centre[i] != 0 || where.lower[i] != -where.upper[i])
      fix_sign(flips, count, i);
  EACH(j, dimension) folded |= fix_sign(flips, count, fields[j]) ? 1ULL << fields[j] : 0;
  return folded;
}

static void add_subspace(search *s, seed_plan *plan, region where, const int *fields, int dimension,
                         double density) {
  const uint64_t folded = folded_fields(s, where, fields, dimension);
  const double wanted = ldexp(density * points_for(s, dimension), -__builtin_popcountll(folded));
  const int count = dimension == 0 ? 1 : (int)larger(wanted, FEWEST_SEEDS * dimension);
  const lattice *l = NULL;
  FOR_EACH(other, *plan)
  l = other->lattice->dimension == dimension && other->lattice->count == count ? other->lattice : l;
  APPEND(s->lasting, *plan,
         (subspace){l ? l : new_lattice(s, dimension, count), COPY(s->lasting, fields, dimension),
                    folded});
}

// Those that have the `chosen` fields, and more from `first` on.
static void add_subspaces(search *s, seed_plan *plan, region where, int dimension, double density,
                          int *fields, int chosen, int first) {
  if (chosen == dimension) {
    add_subspace(s, plan, where, fields, dimension, density);
    return;
  }
  for (fields[chosen] = first; fields[chosen] + dimension - chosen <= s->n; fields[chosen]++)
    add_subspaces(s, plan, where, dimension, density, fields, chosen + 1, fields[chosen] + 1);
}

seed_plan plan_seeds(search *s, region where, bool is_sparse) {
  seed_plan plan = {0};
  int *fields = NEW(s->scratch, int, s->n);
  for (int d = is_sparse; d <= s->n; d++) {
    if (d > 1 && d < s->n && (is_sparse || s->n > (d == 2 ? ALL_PLANES : ALL_SUBSPACES)))
      continue;
    add_subspaces(s, &plan, where, d, is_sparse && d == s->n ? sparse_share : 1, fields, 0, 0);
  }
  return plan;
}

// The seeds are even in the signed root of the distance from the centre, if the range holds that.
static bool is_warped(region where, ptrdiff_t i) {
  return where.lower[i] <= where.centre[i] && where.centre[i] <= where.upper[i];
}

static double warped(region where, ptrdiff_t i, double x) {
  x -= where.centre[i];
  return is_warped(where, i) ? copysign(sqrt(fabs(x)), x) : x;
}

double share_of_seeds(region where, ptrdiff_t field, double lower, double upper) {
  return (warped(where, field, upper) - warped(where, field, lower)) /
         (warped(where, field, where.upper[field]) - warped(where, field, where.lower[field]));
}

// The outermost points lie on the limits themselves.
static void place_field(const search *s, subspace in, region where, int round, ptrdiff_t j,
                        const sample *seeds) {
  const lattice *l = in.lattice;
  const ptrdiff_t i = in.fields[j];
  const bool is_folded = i < 64 && in.folded >> i & 1, is_root = is_warped(where, i);
  const double low = is_folded ? 0 : warped(where, i, where.lower[i]),
               high = warped(where, i, where.upper[i]);
  const double margin = smaller(l->spacing, widest_margin) * (high - low),
               start = is_folded ? 0 : low - margin;
  const double centre = where.centre[i], lower = where.lower[i], upper = where.upper[i];
  double share = fraction(0.5 + round * sqrt(2 + 3 * (double)j + (j > 0) * 0.1)) *
                 (l->dimension == 1 ? l->alpha[0] : 1);
  EACH(k, l->count) {
    const double x = start + (high + margin - start) * share;
    seeds->shares[k * l->dimension + j] = share;
    seeds->points[k * s->n + i] = clamped(centre + (is_root ? x * fabs(x) : x), lower, upper);
    share += l->alpha[j];
    share -= share >= 1;
  }
}

sample place_seeds(search *s, subspace in, region where, int round) {
  const ptrdiff_t count = in.lattice->count, dimension = in.lattice->dimension;
  const sample seeds = {in.lattice, scratch(s, count * s->n), scratch(s, count * dimension),
                        scratch(s, count)};
  EACH(i, dimension < s->n ? s->n : 0) {
    const double fixed = clamped(where.centre[i], where.lower[i], where.upper[i]);
    EACH(k, count) seeds.points[k * s->n + i] = fixed;
  }
  EACH(j, dimension) place_field(s, in, where, round, j, &seeds);
  return seeds;
}

static inline bool is_across_edge(const sample *seeds, ptrdiff_t k, ptrdiff_t other) {
  const ptrdiff_t d = seeds->lattice->dimension;
  EACH(j, d) if (fabs(seeds->shares[other * d + j] - seeds->shares[k * d + j]) >= 0.5) return true;
  return false;
}

ptrdiff_t neighbour_of(const sample *seeds, ptrdiff_t k, int m) {
  const ptrdiff_t other = k + (ptrdiff_t)(m % 2 ? -1 : 1) * seeds->lattice->offsets[m / 2];
  return other < 0 || other >= seeds->lattice->count || is_across_edge(seeds, k, other) ? -1
                                                                                        : other;
}

// Of equal values the last counts as the lower, so that a flat direction gives few.
bool is_below_neighbours(const sample *seeds, ptrdiff_t k) {
  const lattice *l = seeds->lattice;
  const double *values = seeds->values, own = values[k];
  EACH(m, l->neighbours) {
    const ptrdiff_t after = k + l->offsets[m], before = k - l->offsets[m];
    if ((after < l->count && values[after] <= own && !is_across_edge(seeds, k, after)) ||
        (before >= 0 && values[before] < own && !is_across_edge(seeds, k, before)))
      return false;
  }
  return !isnan(own);
}
