// Every phase and transition of a potential, within limits on its fields and T.
#ifndef THERMALFUNCS_DIAGRAM_H
#define THERMALFUNCS_DIAGRAM_H

#include "multistart.h"
#include "transitions.h"

typedef struct {
  phase_set set;
  multistart multistart;
  sign_changes changes;
  transition_list transitions;
  bool is_audited; // the last audit found nothing new
} diagram;

// In lasting memory. The search must have limits. Each of the `hints` is a temperature and then the
// fields of a minimum there.
diagram *find_diagram(search *s, const double range[2], ptrdiff_t hint_count, const double *hints);

#endif
