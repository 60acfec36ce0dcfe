#include "spectrum.h"

#include "../formulas/singular_points.h"
#include "../support/sorting.h"
#include "../support/vectors.h"

static const int *next_block(const int *block) {
  return block + BLOCK_HEADER + 2 * (ptrdiff_t)triangle(block[BLOCK_SIZE]);
}

bool are_listed_blocks_sound(const model *m) {
  const int *block = m->listed_blocks, *last = block + m->listed_length - 1;
  while (last - block >= BLOCK_HEADER) {
    if (block[BLOCK_SIZE] < 1 || block[BLOCK_SIZE] > LARGEST_MATRIX ||
        (block[BLOCK_COPIES] != 1 && block[BLOCK_COPIES] != 2) ||
        block[BLOCK_SIZE] % block[BLOCK_COPIES] != 0 ||
        2 * (ptrdiff_t)triangle(block[BLOCK_SIZE]) > last - block - BLOCK_HEADER)
      return false;
    for (const int *step = block + BLOCK_HEADER; step < next_block(block); step++)
      if ((unsigned)*step >= (unsigned)m->code.length)
        return false;
    block = next_block(block);
  }
  return m->listed_length > 0 && block == last && *last == END_OF_BLOCKS;
}

spectrum_reader new_spectrum_reader(const model *m, model_host host) {
  spectrum_reader r = {m, host, prepare_tape(m->code, 1, host.memory),
                       .species = NEW(host.memory, int, m->listed_length)};
  ptrdiff_t largest = 1;
  for (const int *block = m->listed_blocks; block < m->listed_blocks + m->listed_length - 1;
       block = next_block(block)) {
    EACH(k, block[BLOCK_SIZE] / block[BLOCK_COPIES]) r.species[r.count++] = block[BLOCK_SPECIES];
    largest = block[BLOCK_SIZE] > largest ? block[BLOCK_SIZE] : largest;
  }
  r.scratch = NEW(host.memory, double, 4 * largest * (largest + 1));
  return r;
}

static bool read_eigenvalues(const spectrum_reader *r, const int *block, const int *steps,
                             double *found) {
  const ptrdiff_t n = block[BLOCK_SIZE];
  double *matrix = r->scratch, *vectors = matrix + n * n, *values = vectors + n * n;
  EACH(j, n)
  for (ptrdiff_t i = j; i < n; i++)
    matrix[j * n + i] = matrix[i * n + j] = r->formulas.registers[*steps++];
  *values = *matrix;
  if (n > 1 && !diagonalise_masses((int)n, matrix, values, vectors, r->host.solver, values + n))
    return false;
  sort_ascending(n, values);
  EACH(k, n / block[BLOCK_COPIES]) found[k] = values[k * block[BLOCK_COPIES]];
  return true;
}

bool list_spectrum(const spectrum_reader *r, double *bare, double *dressed) {
  const tape *t = &r->formulas;
  run_tape(t, 1);
  if (are_finite(t->code.variables, t->variables) && !are_finite(t->code.length, t->registers))
    take_limits(&t->code, row_of(t, 0));
  const int *block = r->m->listed_blocks;
  for (ptrdiff_t done = 0; done < r->count; block = next_block(block)) {
    const int *steps = block + BLOCK_HEADER;
    if (!read_eigenvalues(r, block, steps, bare + done) ||
        !read_eigenvalues(r, block, steps + triangle(block[BLOCK_SIZE]), dressed + done))
      return false;
    done += block[BLOCK_SIZE] / block[BLOCK_COPIES];
  }
  return true;
}
