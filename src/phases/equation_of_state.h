// The thermodynamics of a phase, at given temperatures or along its branch.
#ifndef THERMALFUNCS_EQUATION_OF_STATE_H
#define THERMALFUNCS_EQUATION_OF_STATE_H

#include "diagram.h"

// A row is T, the fields, and then these.
enum { PRESSURE, ENTROPY, ENERGY, SOUND_SPEED_SQ, STATE_COLUMNS };

static inline int row_width(const search *s) { return 1 + s->n + STATE_COLUMNS; }

typedef struct {
  enum { TRACE_DONE, TRACE_NO_MINIMUM, TRACE_FAULT } status;
  int rows_done;
  phase_end end;
  double errors[3]; // the worst relative ones: of the fields, the entropy and the sound speed
} trace;

// Follows the minimum downhill of phi. `rows` has room for one at each temperature.
trace trace_through(search *s, const double *phi, int count, const double *temperatures,
                    double *rows);

// Rows from cold to hot, enough to draw the branch, and one at each of its transitions.
double *path_of(diagram *d, const branch *b, int *count);

#endif
