// Reads the reference files, from standard input.
#ifndef THERMALFUNCS_REFERENCE_ROWS_H
#define THERMALFUNCS_REFERENCE_ROWS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// After ysq, tabulate.py has 8 real parts, 8 imaginary ones and 2 of J - J(0); and then what is
// left of each after rounding, times 2^52.
enum { LINE = 2048, REFERENCE_COLUMNS = 18 };

// Leaves the next row's label in `line`, and its first `count` numbers in `numbers`.
static inline bool read_row(char line[LINE], double *numbers, int count) {
  while (fgets(line, LINE, stdin)) {
    char *comma = strchr(line, ',');
    if (!comma || !strstr(line, "0x")) // a header
      continue;
    *comma = '\0';
    for (int i = 0; i < count; i++)
      numbers[i] = strtod(comma + 1, &comma);
    return true;
  }
  return false;
}

#endif
