// How a formula behaves near a point at which some variables are 0, whichever way it is approached.
//
// A *germ* is a finite sum of terms, each a product of powers, signs and logarithms of *atoms*. An
// atom is something that vanishes at the point: a variable, or a sum such as h^2 + s^2 in which no
// term leads. Where a series is cut off, a term is only a bound. So nothing is ever dropped, and
// what the rules cannot settle stays unknown.
#ifndef THERMALFUNCS_GERMS_H
#define THERMALFUNCS_GERMS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_FACTORS = 6, MOST_TERMS = 40, MOST_ATOMS = 512 };

// |atom|^power log(1/|atom|)^logs, and times its sign if it is odd.
typedef struct {
  int atom;
  bool odd;
  double power, logs;
} factor;

typedef struct {
  double c;
  bool is_bound; // it stands for anything that is no larger than a constant times it
  bool varies;   // c depends on variables that are not 0
  int count;
  factor factors[MOST_FACTORS]; // in the order of the atoms
} term;

typedef struct {
  const term *terms;
  int count; // -1 if it is unknown
} germ;

typedef struct {
  germ sum; // unknown for a variable
  int side; // its sign, or 0 if it may have either
} atom;

typedef struct germ_memory germ_memory;

typedef struct {
  atom atoms[MOST_ATOMS];
  int atom_count;
  germ_memory *memory;
} neighbourhood;

static const germ unknown_germ = {NULL, -1};

void free_germs(neighbourhood *near);

germ term_germ(neighbourhood *near, term t);
static inline germ number_germ(neighbourhood *near, double c) {
  return term_germ(near, (term){.c = c});
}
germ new_atom(neighbourhood *near, germ sum, int side);

// a + weight b
germ germ_sum(neighbourhood *near, germ a, double weight, germ b);
germ germ_product(neighbourhood *near, germ a, germ b);
germ times_term(neighbourhood *near, germ a, term t);

// |t|^exponent
term term_power(term t, double exponent);
term term_reciprocal(term t);

// The sum of coefficients[k] x^k for k < count, with a bound for the rest. x must vanish.
germ germ_series(neighbourhood *near, const double *coefficients, int count, germ x);

// 1 or -1, or 0 if it may have either sign.
int term_sign(term t);

bool term_vanishes(const neighbourhood *near, term t);
bool germ_vanishes(const neighbourhood *near, germ a);

// The term beside which all others vanish, or NULL.
const term *leading_term(const neighbourhood *near, germ a);

// Its term without factors, or 0.
term constant_term(germ a);

// The same germ, as a multiple of an atom if it vanishes and no term leads.
germ as_one_piece(neighbourhood *near, germ a);

// NaN if there is none, or none is known.
double germ_limit(const neighbourhood *near, germ a);

#endif
