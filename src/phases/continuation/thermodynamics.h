// The equation of state of a phase.
#ifndef THERMALFUNCS_THERMODYNAMICS_H
#define THERMALFUNCS_THERMODYNAMICS_H

#include "tracer.h"

typedef struct {
  double temperature;
  const double *phi; // in lasting memory
  double pressure, entropy, energy, sound_speed_sq;
  struct {
    double fields, entropy, sound_speed;
  } errors; // relative
} equation_of_state;

equation_of_state describe_state(search *s, const state *x);

typedef struct {
  enum { TRACE_DONE, TRACE_NO_MINIMUM, TRACE_FAULT } status;
  ARRAY(equation_of_state) rows; // for the temperatures before the end
  event end;
} trace;

// Follows the minimum downhill of phi through the temperatures.
trace trace_through(search *s, const double *phi, int count, const double *temperatures);

#endif
