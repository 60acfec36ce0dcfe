// Sums with their like terms collected, so that formulas that are equal on paper become one node.
#ifndef THERMALFUNCS_LIKE_TERMS_H
#define THERMALFUNCS_LIKE_TERMS_H

#include "graph.h"

enum { REMEMBERED_COEFFICIENTS = 256 };

// Coefficients that differ by rounding alone are taken as the first of them.
typedef struct {
  graph *g;
  double coefficients[REMEMBERED_COEFFICIENTS];
  int count;
} collector;

// Products of sums are not multiplied out, which could cancel. A large formula stays as it is.
int collected_node(collector *c, int of);

#endif
