// A model as the engine sees it: with exact derivatives, their rounding, and its bosons' masses.
#ifndef THERMALFUNCS_MODEL_LANDSCAPE_H
#define THERMALFUNCS_MODEL_LANDSCAPE_H

#include "../potentials/workspace.h"
#include "landscape.h"

// The model must outlive it.
landscape model_landscape(const model *m, model_host host, void *(*allocate)(size_t, size_t),
                          void (*poll)(void));

#endif
