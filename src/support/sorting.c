#include "sorting.h"

#include <string.h>

static double key_at(const char *item, size_t key_offset) {
  double key = 0;
  memcpy(&key, item + key_offset, sizeof key);
  return key;
}

// An item holds a double, and so is a whole number of words.
static void swap(char *a, char *b, size_t size) {
  for (size_t at = 0; at < size; at += sizeof(int)) {
    int word = 0;
    memcpy(&word, a + at, sizeof word);
    memcpy(a + at, b + at, sizeof word);
    memcpy(b + at, &word, sizeof word);
  }
}

void sort_by_key(void *items, ptrdiff_t count, size_t size, size_t key_offset) {
  for (ptrdiff_t k = 1; k < count; k++)
    for (char *item = (char *)items + k * (ptrdiff_t)size;
         item > (char *)items && key_at(item - size, key_offset) > key_at(item, key_offset);
         item -= size)
      swap(item - size, item, size);
}
