#ifndef THERMALFUNCS_SORTING_H
#define THERMALFUNCS_SORTING_H

#include <stddef.h>

// Into rising order of the double at `key_offset` in each item. Equal ones keep their order. It
// works by insertion, since the lists are short or nearly in order.
void sort_by_key(void *items, ptrdiff_t count, size_t size, size_t key_offset);

#define SORT_BY(items, count, key)                                                                 \
  sort_by_key(items, count, sizeof *(items), offsetof(__typeof__(*(items)), key))

static inline void sort_ascending(ptrdiff_t count, double *x) {
  sort_by_key(x, count, sizeof *x, 0);
}

// For sorting positions by a number.
typedef struct {
  double key;
  ptrdiff_t place;
} keyed_place;

#endif
