#include "arena.h"

#include <stdint.h>
#include <string.h>

// The address sanitizer is told of a gap after each piece, so that it sees an overrun.
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { GAP = 32 };
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 16, SMALLEST_BLOCK = 1 << 15, LARGEST_SHARED_BLOCK = 1 << 20 };

struct arena_block {
  arena_block *next;
  size_t bytes;
};

static char *aligned(char *address) { return address + (-(uintptr_t)address & (ALIGNMENT - 1)); }

static void start_block(arena *memory, arena_block *block) {
  memory->top = (arena_mark){block, aligned((char *)(block + 1)), (char *)block + block->bytes};
}

static void insert_block(arena *memory, void *buffer, size_t bytes) {
  arena_block *block = buffer;
  arena_block **link = memory->top.block ? &memory->top.block->next : &memory->first;
  *block = (arena_block){*link, bytes};
  start_block(memory, *link = block);
}

void lend_to_arena(arena *memory, void *buffer, size_t bytes) {
  if (GAP == 0) // the sanitizer's marks would outlast a buffer on the stack
    insert_block(memory, buffer, bytes);
}

// Blocks that were released are used again. New ones double in size, up to a limit.
static void find_room(arena *memory, size_t bytes) {
  const arena_block *last = memory->top.block;
  bytes += sizeof(arena_block) + ALIGNMENT;
  for (arena_block *spare = last ? last->next : memory->first; spare; spare = spare->next) {
    if (spare->bytes >= bytes) {
      start_block(memory, spare);
      return;
    }
  }
  size_t size = last ? 2 * last->bytes : SMALLEST_BLOCK;
  size = size > LARGEST_SHARED_BLOCK ? LARGEST_SHARED_BLOCK : size;
  size = size < bytes ? bytes : size;
  insert_block(memory, memory->new_block(memory->owner, size), size);
}

void *allocate(arena *memory, size_t count, size_t size) {
  const size_t bytes = count * size, padded = (bytes + GAP + ALIGNMENT - 1) & -(size_t)ALIGNMENT;
  if (!memory->top.block || padded > (size_t)(memory->top.end - memory->top.next))
    find_room(memory, padded);
  char *piece = memory->top.next;
  memory->top.next += padded;
  ASAN_UNPOISON_MEMORY_REGION(piece, bytes);
  ASAN_POISON_MEMORY_REGION(piece + bytes, padded - bytes);
  return piece;
}

void *allocate_zeros(arena *memory, size_t count, size_t size) {
  return memset(allocate(memory, count, size), 0, count * size);
}

void *allocate_copy(arena *memory, const void *source, size_t count, size_t size) {
  void *copy = allocate(memory, count, size);
  return count > 0 ? memcpy(copy, source, count * size) : copy;
}
