// Stands in for another package that has its own GSL error handler.
#include <stdlib.h>

#include <gsl/gsl_errno.h>

static void handler(const char *reason, const char *file, int line, int error) {
  (void)reason, (void)file, (void)line, (void)error;
  abort();
}

void set_handler(void) { gsl_set_error_handler(handler); }

void handler_is_set(int *answer) { *answer = gsl_set_error_handler(handler) == handler; }
