// Meshes whose elements are as long as the wall is thick, and grow with their distance from it.
#ifndef THERMALFUNCS_GRADING_H
#define THERMALFUNCS_GRADING_H

#include "profile.h"

// The profile on the mesh that is made for it, measured. And whether its own is as good as that.
profile regraded_profile(const barrier *b, const profile *p);
bool fits_its_mesh(const barrier *b, const profile *p);

// An empty profile for a wall like tanh(r - radius).
profile profile_for_wall(const barrier *b, double radius, double stretch);

// Of the way that the fields go.
double path_length(const barrier *b, const profile *p);

#endif
