// Profiles to start from: tanh walls along the path s gap + 4 s (1 - s) bulge, which runs from the
// false vacuum at s = 0 to the true one at s = 1.
#ifndef THERMALFUNCS_FIRST_GUESS_H
#define THERMALFUNCS_FIRST_GUESS_H

#include "profile.h"

typedef struct {
  double centre; // s inside the bubble
  double radius; // over the wall's thickness
  double stretch, action;
} wall;

enum { MOST_WALLS = 3 };

// The walls whose action is a local minimum in `centre`, from the true vacuum down. There is more
// than one if the path passes another well.
typedef struct {
  wall items[MOST_WALLS];
  int count;
  wall full;        // the best that reaches the true vacuum
  double least;     // of their actions
  double top;       // s where the path is highest, or 0 if it is nowhere above the false vacuum
  double height;    // there
  bool meets_fault; // V is not finite somewhere on the path
} wall_list;

wall_list best_walls(const barrier *b, const double *bulge);

// Measured, in scratch memory.
profile wall_profile(const barrier *b, const double *bulge, wall w);

#endif
