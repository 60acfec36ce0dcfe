// Points that cover a box, with their neighbours. There is a Kronecker sequence for the whole space
// and for subspaces where some fields are 0, and each is denser near 0.
#ifndef THERMALFUNCS_SEEDS_H
#define THERMALFUNCS_SEEDS_H

#include "search.h"

enum { MOST_NEIGHBOURS = 12 };

// Point k is at k alpha + shift, modulo 1. So its neighbours are at the same offsets in k for every
// point, unless the way there leaves the unit cube.
typedef struct {
  int dimension, count, neighbours;
  double spacing, *alpha;
  int offsets[MOST_NEIGHBOURS];
} lattice;

typedef struct {
  const lattice *lattice;
  const int *fields; // those that are not 0
} subspace;

typedef struct {
  subspace *subspaces;
  int count, largest; // the second is the most points of any
} seed_plan;

seed_plan plan_seeds(search *s);

// Fills in the points, and where each is in the unit cube. Each `round` has others.
void sow(const search *s, subspace where, box b, int round, double *points, double *shares);

bool is_below_neighbours(const lattice *l, const double *shares, const double *values, int k);

#endif
