// Wells that are too shallow or too near another for seeds to find.
#ifndef THERMALFUNCS_SHALLOW_WELLS_H
#define THERMALFUNCS_SHALLOW_WELLS_H

#include "multistart.h"

// Along the line through two minima, from a little before the one to a little after the other, and
// along the valley between them.
void search_between_minima(multistart *m, const double *from, const double *to, double t);

// Beyond each cusp that the phase passes close by.
void search_beyond_cusps(multistart *m, const phase *p);

#endif
