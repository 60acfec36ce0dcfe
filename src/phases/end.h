// What happens where the tracer can take a phase no further.
#ifndef THERMALFUNCS_END_H
#define THERMALFUNCS_END_H

#include "state.h"

// R/phases-diagram.R names these.
typedef enum { END_NONE, END_VANISHED, END_MERGED, END_LIMITS, END_FAULT } end_kind;

typedef struct {
  end_kind kind;
  double temperature, resolution;
  const state *landing; // the minimum just beyond, in passing memory, or NULL
} phase_end;

// `ahead` is the distance in T, with its sign, at which a curvature or a mass would reach 0.
// `is_soft` says that the curvatures have fallen far. The descent begins at `start`.
phase_end examine_end(search *s, const state *last, double ahead, bool is_soft,
                      const double *start);

// Whether a minimum's curvatures hold across the error of its place. Beside a fork they cease to,
// long before they are lost in their own rounding, and the prongs can no longer be told apart.
bool is_pinned_down(search *s, const state *x);

// Whether the way from a point to a landing is over a cusp's narrow ridge, within one well.
bool is_kink(search *s, const double *from, const state *landing);

#endif
