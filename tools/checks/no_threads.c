// Preloaded, to stand in for a system that has run out of threads.
#include <errno.h>

int pthread_create(void *thread, const void *attributes, void *(*work)(void *), void *data) {
  (void)thread, (void)attributes, (void)work, (void)data;
  return EAGAIN;
}
