// Memory that is handed out piece by piece, and freed all at once by its owner. So a computation
// may be abandoned at any point, as by an error in R, and nothing leaks.
#ifndef THERMALFUNCS_ARENA_H
#define THERMALFUNCS_ARENA_H

#include <stddef.h>

typedef struct arena_block arena_block;

typedef struct {
  arena_block *block;
  char *next, *end;
} arena_mark;

typedef struct {
  void *(*new_block)(void *owner, size_t bytes); // does not return if there is no memory
  void *owner;
  arena_block *first;
  arena_mark top;
} arena;

// Lends the arena a buffer, such as one on the stack, to use before it asks its owner.
void lend_to_arena(arena *memory, void *buffer, size_t bytes);

void *allocate(arena *memory, size_t count, size_t size);
void *allocate_zeros(arena *memory, size_t count, size_t size);
void *allocate_copy(arena *memory, const void *source, size_t count, size_t size);

#define NEW(memory, type, count) ((type *)allocate_zeros(memory, (size_t)(count), sizeof(type)))
#define COPY(memory, source, count) allocate_copy(memory, source, (size_t)(count), sizeof *(source))

// Makes all that was allocated since `mark = memory->top` available again.
static inline void release_to(arena *memory, arena_mark mark) { memory->top = mark; }

#endif
