// A program made ready to run many times, on a tile of rows at once.
#ifndef THERMALFUNCS_TAPE_H
#define THERMALFUNCS_TAPE_H

#include "program.h"

typedef struct {
  int op;
  double *result;
  const double *left, *right;
} tape_step;

// Variable v of a row is at variables[v stride + row], and the registers are laid out alike, with
// one for each step of the program.
typedef struct {
  program code;
  ptrdiff_t stride;
  double *variables, *registers;
  tape_step *steps; // all but the constants, which are filled in once
  int length;
} tape;

tape prepare_tape(program code, int most_rows, arena *memory);

void run_tape(const tape *t, int rows);

static inline step_results row_of(const tape *t, int row) {
  return (step_results){t->registers + row, t->stride};
}

#endif
