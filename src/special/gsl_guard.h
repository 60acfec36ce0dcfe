// GSL's default error handler aborts, and the whole process shares one handler. So every stretch of
// GSL calls switches it off and then puts back what it found, with nothing between that can jump.
#ifndef THERMALFUNCS_GSL_GUARD_H
#define THERMALFUNCS_GSL_GUARD_H

#include <gsl/gsl_errno.h>

#define WITHOUT_GSL_HANDLER(statement)                                                             \
  do {                                                                                             \
    gsl_error_handler_t *saved_handler = gsl_set_error_handler_off();                              \
    statement;                                                                                     \
    gsl_set_error_handler(saved_handler);                                                          \
  } while (0)

#endif
