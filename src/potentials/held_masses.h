// The squared masses of the fields that are held at 0. A user's species need not say how they
// depend on those fields, so only the tree and the thermal masses are known there.
#ifndef THERMALFUNCS_HELD_MASSES_H
#define THERMALFUNCS_HELD_MASSES_H

#include "assembly.h"

// dof Tr M^2, or half of it for a fermion. T^2/24 of this is the species' term at high temperature.
int thermal_trace(graph *g, species_nodes one);

// `thermal` covers the free fields and then the held ones. If it has no rows, the held fields take
// their thermal masses from `traces`, the sum of thermal_trace().
held_masses assemble_held_masses(graph *g, int tree, node_matrix thermal, int traces);

held_masses no_held_masses(void);

#endif
