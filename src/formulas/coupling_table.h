// Running couplings, as piecewise Chebyshev series in u = log(scale).
//
// A table is an array of doubles, and is saved as such: the number of couplings, the number of
// pieces, the pieces' edges in rising order, and then for each piece its series. There is one for
// each coupling, its slope in u, and its curvature: series 3 k + order, for coupling k.
#ifndef THERMALFUNCS_COUPLING_TABLE_H
#define THERMALFUNCS_COUPLING_TABLE_H

#include <stdbool.h>
#include <stddef.h>

enum { COUPLING_TERMS = 15, COUPLING_ORDERS = 3, TABLE_HEADER = 2 };

// The length of the table that these numbers start with, or 0 if they hold none.
ptrdiff_t coupling_table_length(const double *numbers, ptrdiff_t count);

// NaN outside the table's range, or for a series that it lacks.
double coupling_at(const double *table, double u, double series);

#endif
