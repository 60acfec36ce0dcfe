// An array that grows in an arena. All zeros is an empty one. Growing moves the items.
#ifndef THERMALFUNCS_ARRAY_H
#define THERMALFUNCS_ARRAY_H

#include <string.h>

#include "arena.h"

#define ARRAY(type)                                                                                \
  struct {                                                                                         \
    __typeof__(type) *items;                                                                       \
    int count, capacity;                                                                           \
  }

// Opens a gap at `place`, and returns the items.
static inline void *with_gap(arena *memory, void *items, int *count, int *capacity, size_t size,
                             int place) {
  char *bytes = items;
  if (*count == *capacity) {
    *capacity = 2 * *capacity + 8;
    bytes = allocate(memory, (size_t)*capacity, size);
    if (items)
      memcpy(bytes, items, (size_t)*count * size);
  }
  char *gap = bytes + (size_t)place * size;
  memmove(gap + size, gap, (size_t)((*count)++ - place) * size);
  return bytes;
}

#define INSERT(memory, array, place, ...)                                                          \
  do {                                                                                             \
    const int at_ = (place);                                                                       \
    __typeof__(*(array).items) item_ = (__VA_ARGS__);                                              \
    (array).items = with_gap(memory, (array).items, &(array).count, &(array).capacity,             \
                             sizeof(__typeof__(item_)), at_);                                      \
    (array).items[at_] = item_;                                                                    \
  } while (0)

#define APPEND(memory, array, ...) INSERT(memory, array, (array).count, __VA_ARGS__)

#define FOR_EACH(item, array)                                                                      \
  for (__typeof__(*(array).items) *(item) = (array).items;                                         \
       (item) && (item) < (array).items + (array).count; (item)++)

#endif
