// Why two guesses have no transition.
#ifndef THERMALFUNCS_REFUSAL_H
#define THERMALFUNCS_REFUSAL_H

#include "guesses.h"

typedef enum {
  REFUSAL_NONE,
  REFUSAL_FAULT,
  REFUSAL_LOST,    // the guess leads to no minimum
  REFUSAL_STRAYED, // it leads to the other's phase
  REFUSAL_CROSSOVER,
  REFUSAL_SECOND_ORDER,
  REFUSAL_VANISHES, // its phase ends
  REFUSAL_TURNS,    // continuously, into a third
  REFUSAL_DEEPER,   // it is the deeper throughout
  REFUSAL_EQUALLY_DEEP,
  REFUSAL_JUMP,
  REFUSAL_INDISTINCT
} refusal_kind;

enum { BOTH_GUESSES = 2 };

typedef struct {
  refusal_kind kind;
  int guess; // the one that it is about
  double temperature, resolution;
} refusal;

refusal explain_refusal(guesses *g, const sign_changes *changes, const double interval[2]);

#endif
