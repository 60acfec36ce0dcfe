#include "germs.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

// What a few dozen roundings can leave of two coefficients that are equal on paper.
static const double cancelled = 64 * DBL_EPSILON;
static const double outweighs_logs = 0x1p-20; // any power does

enum { TERMS_PER_BLOCK = 4 * MOST_TERMS, MOST_BLOCKS = 4096 };

// From malloc(), since this may run on any thread. Without memory a germ is unknown.
struct germ_memory {
  germ_memory *older;
  int used, blocks;
  term terms[TERMS_PER_BLOCK];
};

void free_germs(neighbourhood *near) {
  while (near->memory) {
    germ_memory *older = near->memory->older;
    free(near->memory);
    near->memory = older;
  }
}

// Room at the end of the newest block, for the one germ that is being summed.
typedef struct {
  term *terms;
  int count;
} open_sum;

static open_sum begin_sum(neighbourhood *near) {
  germ_memory *last = near->memory;
  if (!last || last->used + MOST_TERMS >= TERMS_PER_BLOCK) {
    germ_memory *block = last && last->blocks == MOST_BLOCKS ? NULL : malloc(sizeof *block);
    if (!block)
      return (open_sum){NULL, -1};
    block->older = last;
    block->used = 0;
    block->blocks = last ? last->blocks + 1 : 1;
    near->memory = block;
  }
  return (open_sum){near->memory->terms + near->memory->used, 0};
}

static germ end_sum(neighbourhood *near, open_sum sum) {
  if (sum.count > 0)
    near->memory->used += sum.count;
  return (germ){sum.terms, sum.count};
}

// The product, or with `common` the least bound of both. Its c is NaN if it has too many factors.
static term join(const term *a, const term *b, bool common) {
  term t = {.c = common ? 1 : a->c * b->c,
            .is_bound = common || a->is_bound || b->is_bound,
            .varies = a->varies || b->varies};
  for (int i = 0, j = 0; i < a->count || j < b->count;) {
    const int next_a = i < a->count ? a->factors[i].atom : MOST_ATOMS;
    const int next_b = j < b->count ? b->factors[j].atom : MOST_ATOMS;
    const factor x = next_a <= next_b ? a->factors[i++] : (factor){.atom = next_b};
    const factor y = next_b <= next_a ? b->factors[j++] : (factor){.atom = next_a};
    factor both = {x.atom, !t.is_bound && x.odd != y.odd, x.power + y.power, x.logs + y.logs};
    if (common) {
      both.power = fmin(x.power, y.power);
      both.logs = x.power == y.power ? fmax(x.logs, y.logs) : (x.power < y.power ? x : y).logs;
    }
    if (!both.odd && both.power == 0 && both.logs == 0)
      continue;
    if (t.count == MOST_FACTORS)
      return (term){.c = NAN};
    t.factors[t.count++] = both;
  }
  t.c = t.is_bound && !isnan(t.c) ? 1 : t.c;
  return t;
}

static bool are_alike(const term *a, const term *b) {
  bool alike = a->count == b->count && a->is_bound == b->is_bound;
  for (int i = 0; alike && i < a->count; i++) {
    const factor x = a->factors[i], y = b->factors[i];
    alike = x.atom == y.atom && x.odd == y.odd && x.power == y.power && x.logs == y.logs;
  }
  return alike;
}

static double degree(const term *t) {
  double sum = 0;
  for (int i = 0; i < t->count; i++)
    sum += t->factors[i].power;
  return isnan(t->c) ? -INFINITY : sum;
}

// Makes room, by one bound for the highest term and the term that is most like it.
static void merge_highest(open_sum *sum) {
  term *terms = sum->terms, best = {.c = NAN};
  int highest = 0, partner = 0;
  for (int k = 1; k < sum->count; k++)
    highest = degree(terms + k) > degree(terms + highest) ? k : highest;
  const term removed = terms[highest];
  terms[highest] = terms[--sum->count];
  for (int k = 0; k < sum->count; k++) {
    const term bound = join(&removed, terms + k, true);
    if (degree(&bound) > degree(&best)) {
      best = bound;
      partner = k;
    }
  }
  terms[partner] = best;
  sum->count = isnan(best.c) ? -1 : sum->count;
}

// Plainly so, atom by atom.
static bool covers(const term *bound, const term *t) {
  int i = 0;
  for (const factor *f = t->factors; f < t->factors + t->count; f++) {
    const bool is_shared = i < bound->count && bound->factors[i].atom == f->atom;
    const factor most = is_shared ? bound->factors[i++] : (factor){.power = 0};
    if (f->power < most.power || (f->power == most.power && f->logs > most.logs))
      return false;
  }
  return i == bound->count;
}

static void add_term(open_sum *sum, term t) {
  if (sum->count < 0 || !isnormal(t.c)) {
    sum->count = -1;
    return;
  }
  for (term *old = sum->terms; old < sum->terms + sum->count; old++) {
    if (old->is_bound && covers(old, &t))
      return;
    if (!are_alike(old, &t))
      continue;
    old->varies |= t.varies;
    old->c += t.c;
    if (fabs(old->c) <= cancelled * fabs(t.c))
      *old = sum->terms[--sum->count];
    return;
  }
  for (int k = sum->count - 1; t.is_bound && k >= 0; k--)
    if (covers(&t, sum->terms + k))
      sum->terms[k] = sum->terms[--sum->count];
  sum->terms[sum->count++] = t;
  if (sum->count > MOST_TERMS)
    merge_highest(sum);
}

static void add_multiple(open_sum *sum, germ a, term t) {
  sum->count = a.count < 0 ? -1 : sum->count;
  for (int k = 0; k < a.count; k++)
    add_term(sum, join(a.terms + k, &t, false));
}

germ times_term(neighbourhood *near, germ a, term t) {
  open_sum sum = begin_sum(near);
  if (t.c != 0 || a.count < 0)
    add_multiple(&sum, a, t);
  return end_sum(near, sum);
}

germ term_germ(neighbourhood *near, term t) {
  return times_term(near, (germ){&(term){.c = 1}, 1}, t);
}

germ new_atom(neighbourhood *near, germ sum, int side) {
  if (near->atom_count == MOST_ATOMS)
    return unknown_germ;
  near->atoms[near->atom_count] = (atom){sum, side};
  const factor itself = {near->atom_count++, side == 0, 1, 0};
  return term_germ(near, (term){.c = side < 0 ? -1 : 1, .count = 1, .factors = {itself}});
}

germ germ_sum(neighbourhood *near, germ a, double weight, germ b) {
  open_sum sum = begin_sum(near);
  add_multiple(&sum, a, (term){.c = 1});
  add_multiple(&sum, b, (term){.c = weight});
  return end_sum(near, sum);
}

germ germ_product(neighbourhood *near, germ a, germ b) {
  if (a.count < 0 || b.count < 0)
    return unknown_germ;
  open_sum sum = begin_sum(near);
  for (int k = 0; k < b.count; k++)
    add_multiple(&sum, a, b.terms[k]);
  return end_sum(near, sum);
}

term term_power(term t, double exponent) {
  t.c = pow(fabs(t.c), exponent);
  for (factor *f = t.factors; f < t.factors + t.count; f++)
    *f = (factor){f->atom, false, f->power * exponent, f->logs * exponent};
  return t;
}

term term_reciprocal(term t) {
  t.c = 1 / t.c;
  for (factor *f = t.factors; f < t.factors + t.count; f++)
    *f = (factor){f->atom, f->odd, -f->power, -f->logs};
  return t;
}

// A power of a sum is bounded by that power of its terms.
germ germ_series(neighbourhood *near, const double *coefficients, int count, germ x) {
  germ total = number_germ(near, coefficients[count - 1]);
  for (int k = count - 2; k >= 0; k--)
    total = germ_sum(near, germ_product(near, total, x), 1, number_germ(near, coefficients[k]));
  for (int k = 0; k < x.count; k++) {
    term rest = term_power(x.terms[k], count);
    rest.c = rest.is_bound = true;
    total = germ_sum(near, total, 1, term_germ(near, rest));
  }
  return x.count < 0 ? x : total;
}

int term_sign(term t) {
  for (int i = 0; i < t.count; i++)
    if (t.factors[i].odd)
      return 0;
  return t.is_bound ? 0 : (t.c > 0) - (t.c < 0);
}

static bool is_unbounded(factor f) { return f.power < 0 || (f.power == 0 && f.logs > 0); }

// A sum without cancellation is at least each of its terms: h^2 + s^2 bounds |h|^2. So powers of
// its parts can pay for its own negative power.
static void pay_with_parts(const neighbourhood *near, term *t, factor *whole) {
  const germ sum = near->atoms[whole->atom].sum;
  for (const term *part = sum.terms; sum.count > 0 && part < sum.terms + sum.count; part++) {
    if (part->count != 1 || term_sign(*part) == 0 || part->factors[0].logs < 0)
      continue;
    const factor in_sum = part->factors[0];
    for (factor *f = t->factors; f < whole && is_unbounded(*whole); f++) {
      if (f->atom != in_sum.atom || f->power <= 0 || in_sum.power <= 0)
        continue;
      const double paid = fmin(f->power, (outweighs_logs - whole->power) * in_sum.power);
      f->power -= paid;
      whole->power += paid / in_sum.power;
    }
  }
}

bool term_vanishes(const neighbourhood *near, term t) {
  bool vanishes = false;
  for (int i = t.count - 1; i >= 0; i--) {
    factor *f = t.factors + i;
    if (is_unbounded(*f) && near->atoms[f->atom].side != 0)
      pay_with_parts(near, &t, f);
    if (is_unbounded(*f))
      return false;
    vanishes |= f->power > outweighs_logs / 2 || f->logs < 0;
  }
  return vanishes && !isnan(t.c);
}

bool germ_vanishes(const neighbourhood *near, germ a) {
  for (int k = 0; k < a.count; k++)
    if (!term_vanishes(near, a.terms[k]))
      return false;
  return a.count >= 0;
}

static bool outweighs(const neighbourhood *near, const term *large, const term *small) {
  const term inverse = term_reciprocal(*large);
  return !large->is_bound && term_vanishes(near, join(small, &inverse, false));
}

const term *leading_term(const neighbourhood *near, germ a) {
  const term *best = a.count > 0 ? a.terms : NULL;
  for (int k = 1; k < a.count; k++)
    best = outweighs(near, a.terms + k, best) ? a.terms + k : best;
  for (int k = 0; k < a.count; k++)
    if (a.terms + k != best && !outweighs(near, best, a.terms + k))
      return NULL;
  return best && !best->is_bound ? best : NULL;
}

term constant_term(germ a) {
  for (int k = 0; k < a.count; k++)
    if (a.terms[k].count == 0 && !a.terms[k].is_bound)
      return a.terms[k];
  return (term){.c = 0};
}

// The sign of all the terms that no other outweighs, if they have one.
static int common_sign(const neighbourhood *near, germ a) {
  int sign = 0;
  for (int k = 0; k < a.count; k++) {
    bool is_minor = false;
    for (int other = 0; other < a.count && !is_minor; other++)
      is_minor = outweighs(near, a.terms + other, a.terms + k);
    if (!is_minor && (term_sign(a.terms[k]) == 0 || term_sign(a.terms[k]) == -sign))
      return 0;
    sign = is_minor ? sign : term_sign(a.terms[k]);
  }
  return sign;
}

// a/b, or 0 if that is not plainly a constant.
static double constant_ratio(germ a, germ b) {
  const double ratio = a.count == b.count ? a.terms[0].c / b.terms[0].c : 0;
  for (int k = 0; ratio != 0 && k < a.count; k++) {
    const term *x = a.terms + k, *y = b.terms + k;
    if (x->is_bound || !are_alike(x, y) || fabs(x->c - ratio * y->c) > cancelled * fabs(x->c))
      return 0;
  }
  return ratio;
}

germ as_one_piece(neighbourhood *near, germ a) {
  if (a.count <= 0 || leading_term(near, a) || !germ_vanishes(near, a))
    return a;
  for (int k = 0; k < near->atom_count; k++) {
    const int side = near->atoms[k].side;
    const double ratio = constant_ratio(a, near->atoms[k].sum) * (side < 0 ? -1 : 1);
    if (ratio != 0)
      return term_germ(near, (term){ratio, false, true, 1, {{k, side == 0, 1, 0}}});
  }
  return new_atom(near, a, common_sign(near, a));
}

double germ_limit(const neighbourhood *near, germ a) {
  if (germ_vanishes(near, a))
    return 0;
  const term *lead = leading_term(near, a);
  if (lead && lead->count == 0)
    return lead->c;
  return lead && term_vanishes(near, term_reciprocal(*lead)) ? term_sign(*lead) * INFINITY : NAN;
}
