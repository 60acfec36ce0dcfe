#ifndef THERMALFUNCS_H
#define THERMALFUNCS_H

typedef enum { THERMALFUNCS_BOSON = 0, THERMALFUNCS_FERMION = 1 } thermalfuncs_statistics;

typedef enum {
  THERMALFUNCS_OK = 0,
  THERMALFUNCS_INACCURATE = 1, /* the tolerance was missed: the result is an estimate, or NaN */
  THERMALFUNCS_UNDEFINED = 2,  /* there is no such value: the result is NaN */
  THERMALFUNCS_INVALID = 3     /* an argument is out of range */
} thermalfuncs_status;

#define THERMALFUNCS_LARGEST_MAX_N 1000000

#endif
