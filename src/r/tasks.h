// How the kernel is run on long vectors: on which path, on how many threads, and interruptibly.
#ifndef THERMALFUNCS_TASKS_H
#define THERMALFUNCS_TASKS_H

#include "../kernel/kernel.h"
#include "arguments.h"

const kernel_path *current_path(void);

// Does the items from `start` on, and says whether it made a NaN. It must not call R.
typedef bool (*task)(const void *job, ptrdiff_t start, ptrdiff_t count);

// Runs `count` items of `values_each` kernel values, and warns once if any made a NaN.
void run_tasks(task run, const void *job, R_xlen_t count, R_xlen_t values_each);

// The same, for a job that needs to know how many threads it has.
int threads_for(R_xlen_t tasks);
void run_tasks_of_size(task run, const void *job, R_xlen_t count, R_xlen_t task_size, int threads);

SEXP check_arithmetic(void);
SEXP choose_path(SEXP rank);

#endif
