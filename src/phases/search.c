#include "search.h"

enum { CHUNK_BYTES = 1 << 15, FIRST_CAPACITY = 16 };

struct chunk {
  chunk *next;
  size_t size;
  double memory[];
};

// A chunk that has been freed by a mark stays in the list, to be used again.
void *grow_arena(const search *s, pool *from, size_t bytes) {
  chunk *found = from->current ? from->current->next : NULL;
  if (!found || found->size < bytes) {
    const size_t size = bytes > CHUNK_BYTES ? 2 * bytes : CHUNK_BYTES;
    chunk *added = s->land.allocate(1, sizeof(chunk) + size);
    added->next = found;
    added->size = size;
    found = added;
    if (from->current)
      from->current->next = added;
  }
  *from = (pool){found, (char *)found->memory + bytes, (char *)found->memory + found->size};
  return found->memory;
}

search new_search(landscape land, const double *sizes, long jets) {
  search s = {land,  land.fields,       land.derivatives != NULL,
              sizes, .jets_left = jets, .gave_up_at = NAN};
  grow_arena(&s, &s.passing, 0); // so that a mark has a chunk to come back to
  s.fault.phi = copy_point(&s, &s.lasting, sizes);
  s.exit = copy_point(&s, &s.lasting, sizes);
  return s;
}

// The capacity doubles at each power of 2.
void *with_room(search *s, void *items, int count, size_t size) {
  if (items && (count < FIRST_CAPACITY || (count & (count - 1)) != 0))
    return items;
  void *more = take(s, &s->lasting, count < FIRST_CAPACITY ? FIRST_CAPACITY : 2 * count, size);
  return items ? memcpy(more, items, (size_t)count * size) : more;
}

void note_fault(search *s, double value, const double *phi, double t) {
  EACH(i, s->n) s->fault.phi[i] = phi[i];
  s->fault = (fault){true, value, t, s->fault.phi};
}

void values_at(search *s, int count, const double *points, double t, double *values) {
  s->land.values(s->land.data, count, points, t, values);
  EACH(k, count) {
    if (isfinite(values[k]))
      continue;
    note_fault(s, values[k], points + (ptrdiff_t)k * s->n, t);
    values[k] = NAN;
  }
}

double value_at(search *s, const double *phi, double t) {
  double value = NAN;
  values_at(s, 1, phi, t, &value);
  return value;
}

void values_along(search *s, const double *from, const double *direction, int count,
                  const double *lengths, double t, double *values) {
  const pool mark = s->passing;
  double *points = scratch(s, (ptrdiff_t)count * s->n), *next = points;
  EACH(k, count) EACH(i, s->n) *next++ = from[i] + lengths[k] * direction[i];
  values_at(s, count, points, t, values);
  s->passing = mark;
}

double *difference_of(search *s, const double *a, const double *b) {
  double *apart = scratch(s, s->n);
  EACH(i, s->n) apart[i] = a[i] - b[i];
  return apart;
}

// By insertion, since the lists are short or nearly in order.
void sort_ascending(int count, double *x) {
  for (int k = 1; k < count; k++) {
    const double moved = x[k];
    int place = k;
    for (; place > 0 && x[place - 1] > moved; place--)
      x[place] = x[place - 1];
    x[place] = moved;
  }
}
