// Wells that come and go between two temperatures of the grid.
#ifndef THERMALFUNCS_BRIEF_PHASES_H
#define THERMALFUNCS_BRIEF_PHASES_H

#include "multistart.h"
#include "regions.h"
#include "temperature_grid.h"

// `probes` is a sparse plan for the region.
void search_between_temperatures(multistart *m, const moving_region *r, seed_plan probes,
                                 temperature_grid grid);

#endif
