// What each of a program's operations does to germs.
#ifndef THERMALFUNCS_GERM_FUNCTIONS_H
#define THERMALFUNCS_GERM_FUNCTIONS_H

#include "germs.h"
#include "program.h"

typedef struct {
  germ value;
  bool is_needed, is_singular_operand;
} step_germ;

typedef struct {
  neighbourhood near;
  signed char sides[MOST_ATOMS]; // of the variables, as roots and logarithms demand them
  int variable_of[MOST_ATOMS];   // by atom, or -1
  bool found_side;
  bool cools_last; // the limit in T is taken after all others
  germ temperature;
  step_germ steps[];
} expansion;

// A new quantity that tends to 0, from this side, or from both if that is 0.
germ vanishing_germ(expansion *e, int side);

// The operands' germs are in `e`.
germ germ_of_step(expansion *e, const program *code, instruction step);

#endif
