#include "tasks.h"

#include <limits.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "outcomes.h"

// The slowest values, near -1e308, take some 2 microseconds, so a round ends within 0.3 s.
enum { VALUES_PER_TASK = 4096, TASKS_PER_ROUND = 32, FEWEST_THREADED_TASKS = 8 };

static int path_rank = 0;

// OpenMP can deadlock in a forked child, so only the process named here starts threads.
static long threaded_process = -1;

SEXP allow_threads(void) {
  threaded_process = (long)getpid();
  return R_NilValue;
}

const kernel_path *current_path(void) { return supported_path(path_rank); }

SEXP choose_path(SEXP rank) {
  int wanted = whole_argument("rank", rank, 1, INT_MAX) - 1;
  if (!supported_path(wanted))
    return R_NilValue;
  path_rank = wanted;
  return Rf_mkString(current_path()->name);
}

static int at_most(int count, int limit) { return count < limit ? count : limit; }

static int thread_count(R_xlen_t tasks) {
  SEXP option = Rf_GetOption1(Rf_install("thermalfuncs.threads"));
  int threads = Rf_isNull(option) ? 2 : whole_argument("thermalfuncs.threads", option, 1, INT_MAX);
  if (tasks < FEWEST_THREADED_TASKS || threaded_process != (long)getpid())
    return 1;
#ifdef _OPENMP
  if (Rf_isNull(option))
    threads = at_most(threads, omp_get_max_threads());
  return at_most(threads, at_most(omp_get_thread_limit(), omp_get_num_procs()));
#else
  return at_most(threads, 1);
#endif
}

static bool run_round(task run, const void *job, R_xlen_t start, R_xlen_t end, R_xlen_t task_size,
                      int threads) {
  if (threads == 1)
    return run(job, start, end - start);
  int made_nan = 0;
#ifdef _OPENMP
#pragma omp parallel for num_threads(threads) schedule(dynamic) reduction(| : made_nan)
#endif
  for (R_xlen_t first = start; first < end; first += task_size)
    made_nan |= run(job, first, end - first < task_size ? end - first : task_size);
  return made_nan;
}

void run_tasks(task run, const void *job, R_xlen_t count, R_xlen_t values_each) {
  R_xlen_t task_size = 1 + (VALUES_PER_TASK - 1) / (values_each > 0 ? values_each : 1);
  // Looking the option up would be a third of the cost of a scalar call.
  int threads = count > 1 ? thread_count(count / task_size) : 1;
  R_xlen_t round_size = task_size * TASKS_PER_ROUND * threads;
  bool made_nan = false;
  for (R_xlen_t start = 0; start < count; start += round_size) {
    if (start > 0)
      R_CheckUserInterrupt();
    R_xlen_t end = count - start < round_size ? count : start + round_size;
    made_nan |= run_round(run, job, start, end, task_size, threads);
  }
  if (made_nan)
    warn_of_nans();
}
