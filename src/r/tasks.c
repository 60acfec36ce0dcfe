#include "tasks.h"

#include <limits.h>
#include <stdatomic.h>
#include <time.h>

#include "outcomes.h"
#include "threads.h"

// The slowest values, near -1e308, take some 2 microseconds, so a task ends within 10 ms.
enum { VALUES_PER_TASK = 4096, FEWEST_THREADED_TASKS = 8, TASKS_BETWEEN_CLOCKS = 8 };
static const double seconds_per_round = 0.05;

static int path_rank = 0;

const kernel_path *current_path(void) { return supported_path(path_rank); }

SEXP choose_path(SEXP rank) {
  int wanted = whole_argument("rank", rank, 1, INT_MAX) - 1;
  if (!supported_path(wanted))
    return R_NilValue;
  path_rank = wanted;
  return Rf_mkString(current_path()->name);
}

SEXP check_arithmetic(void) {
  if (!arithmetic_holds())
    Rf_error("%s", BROKEN_ARITHMETIC);
  return R_NilValue;
}

int threads_for(R_xlen_t tasks) {
  SEXP option = Rf_GetOption1(Rf_install("thermalfuncs.threads"));
  int asked = Rf_isNull(option) ? 0 : whole_argument("thermalfuncs.threads", option, 1, INT_MAX);
  if (tasks < FEWEST_THREADED_TASKS)
    return 1;
  int allowed = allowed_threads(asked);
  R_xlen_t useful = 2 * tasks / FEWEST_THREADED_TASKS;
  return allowed < useful ? allowed : (int)useful;
}

static double seconds(void) {
  struct timespec now = {0, 0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
  task run;
  const void *job;
  R_xlen_t count, task_size;
  double deadline;
  _Atomic R_xlen_t next;
  atomic_bool made_nan;
} task_queue;

// Takes tasks until there are none, or the round is over.
static void *take_tasks(void *data) {
  task_queue *queue = data;
  for (int taken = 1; taken % TASKS_BETWEEN_CLOCKS != 0 || seconds() < queue->deadline; taken++) {
    R_xlen_t start = atomic_fetch_add(&queue->next, queue->task_size), left = queue->count - start;
    if (left <= 0)
      break;
    if (queue->run(queue->job, start, left < queue->task_size ? left : queue->task_size))
      queue->made_nan = true;
  }
  return NULL;
}

// R may jump out of its check for interrupts, so that comes between rounds, with no thread alive.
static bool run_rounds(task_queue *queue, int threads) {
  for (;;) {
    queue->deadline = seconds() + seconds_per_round;
    run_on_threads(take_tasks, queue, threads);
    if (queue->next >= queue->count)
      return queue->made_nan;
    R_CheckUserInterrupt();
  }
}

void run_tasks_of_size(task run, const void *job, R_xlen_t count, R_xlen_t task_size, int threads) {
  bool made_nan = count > task_size
                      ? run_rounds(&(task_queue){.run = run, job, count, task_size}, threads)
                      : count > 0 && run(job, 0, count);
  if (made_nan)
    warn_of_nans();
}

void run_tasks(task run, const void *job, R_xlen_t count, R_xlen_t values_each) {
  R_xlen_t task_size = 1 + (VALUES_PER_TASK - 1) / (values_each > 0 ? values_each : 1);
  if (task_size > KERNEL_STRIDE)
    task_size -= task_size % KERNEL_STRIDE;
  // Looking the option up would be a third of the cost of a scalar call.
  run_tasks_of_size(run, job, count, task_size, count > 1 ? threads_for(count / task_size) : 1);
}
