// The size of a bubble, in real lengths.
#ifndef THERMALFUNCS_WALL_SHAPE_H
#define THERMALFUNCS_WALL_SHAPE_H

#include "profile.h"

// For a wall like tanh((r - radius) / thickness), these are its own.
typedef struct {
  double radius;    // at which the fields have gone half of their way
  double thickness; // in which they would go that far at their greatest speed
} wall_shape;

wall_shape shape_of_wall(const barrier *b, const profile *p);

// That of the first node that is less than half as far out in the fields as the centre.
double rough_radius(const barrier *b, const profile *p);

#endif
