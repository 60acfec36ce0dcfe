#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT: glibc's switch for sched_getaffinity()
#endif
#include "threads.h"

#ifdef THERMALFUNCS_WITHOUT_THREADS

void note_process(void) {}

int allowed_threads(int asked) { return (void)asked, 1; }

void run_on_threads(void *(*work)(void *), void *data, int threads) { (void)threads, work(data); }

#else

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_THREADS = 256, STACK_BYTES = 1 << 20 };

static long loading_process = -1;

void note_process(void) { loading_process = (long)getpid(); }

static int at_most(int count, long limit) {
  return limit >= 1 && limit < count ? (int)limit : count;
}

// The variable's first number. As in OpenMP, anything but a positive one is no limit.
static long environment_limit(const char *name) {
  const char *text = getenv(name);
  return text ? strtol(text, NULL, 10) : 0;
}

static long processors(void) {
#ifdef _WIN32
  return pthread_num_processors_np();
#else
#ifdef CPU_COUNT
  cpu_set_t usable;
  if (sched_getaffinity(0, sizeof usable, &usable) == 0)
    return CPU_COUNT(&usable);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

int allowed_threads(int asked) {
  if (loading_process != (long)getpid())
    return 1;
  int threads = asked > 0 ? asked : at_most(2, environment_limit("OMP_NUM_THREADS"));
  return at_most(at_most(threads, environment_limit("OMP_THREAD_LIMIT")), processors());
}

// Returns how many could be started.
static int start_helpers(pthread_t *helpers, int wanted, void *(*work)(void *), void *data) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0)
    return 0;
  pthread_attr_setstacksize(&attributes, STACK_BYTES); // musl's default is 128 KB
#ifndef _WIN32 // R's signal handlers belong on its own thread, and a new one inherits this mask
  sigset_t all, saved;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &saved);
#endif
  int started = 0;
  while (started < wanted && pthread_create(helpers + started, &attributes, work, data) == 0)
    started++;
#ifndef _WIN32
  pthread_sigmask(SIG_SETMASK, &saved, NULL);
#endif
  pthread_attr_destroy(&attributes);
  return started;
}

void run_on_threads(void *(*work)(void *), void *data, int threads) {
  pthread_t helpers[MOST_THREADS];
  int started =
      threads > 1 ? start_helpers(helpers, at_most(threads, MOST_THREADS) - 1, work, data) : 0;
  work(data);
  while (started > 0)
    pthread_join(helpers[--started], NULL);
}

#endif
