// Points that cover a region, with their neighbours. There is a Kronecker sequence for the whole
// space, and for each subspace through the region's centre. Each is denser near that centre.
#ifndef THERMALFUNCS_SEEDS_H
#define THERMALFUNCS_SEEDS_H

#include "../minimum/search.h"

enum { MOST_NEIGHBOURS = 12 };

typedef struct {
  const double *lower, *upper, *centre;
} region;

// Point k is at k alpha + shift, modulo 1. So its neighbours are at the same offsets in k for every
// point, unless the way there leaves the unit cube.
typedef struct {
  int dimension, count, neighbours;
  double spacing, *alpha;
  int offsets[MOST_NEIGHBOURS];
} lattice;

typedef struct {
  const lattice *lattice;
  const int *fields; // those that leave the centre
  uint64_t folded;   // as bits: the fields whose negative side is a mirror image, and is left out
} subspace;

typedef ARRAY(subspace) seed_plan;

// All the subspaces, by rising dimension; or with `is_sparse` the axes, and fewer points of the
// whole space. A plan serves every region with the same symmetries.
seed_plan plan_seeds(search *s, region where, bool is_sparse);

// The points of one subspace, and V at them.
typedef struct {
  const lattice *lattice;
  double *points;
  double *shares; // where each is in the unit cube
  double *values;
} sample;

// In scratch memory, without the values yet. Each `round` has other points.
sample place_seeds(search *s, subspace in, region where, int round);

// The m-th of a point's 2 `neighbours`, or -1 if that lies outside.
ptrdiff_t neighbour_of(const sample *seeds, ptrdiff_t k, int m);
bool is_below_neighbours(const sample *seeds, ptrdiff_t k);

// The share of a field's seeds that fall between two values.
double share_of_seeds(region where, ptrdiff_t field, double lower, double upper);

#endif
