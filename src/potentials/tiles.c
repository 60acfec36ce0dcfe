#include "../special/rounding.h"

#include "tiles.h"

#include <string.h>

// The species that are on their way to the kernel.
typedef struct {
  _Alignas(64) double msq[KERNEL_BLOCK], other[KERNEL_BLOCK];
  double dof[KERNEL_BLOCK];
  term_inputs inputs;
  int species;
} batch;

// With copies, as any other value might be from a second region of the kernel.
static void pad(double *values, int count) {
  for (int i = count; i % KERNEL_STRIDE != 0; i++)
    values[i] = values[0];
}

static void set_scales(const sum_job *job, tile *work) {
  int rows = work->rows, count = rows * work->species_at_once;
  recycled per_row = job->model.per_row;
  if (per_row.stride != 0) {
    memcpy(work->scale, per_row.values + work->start, (size_t)rows * sizeof(double));
    for (int i = rows; i < count; i++)
      work->scale[i] = work->scale[i - rows];
    pad(work->scale, count);
  } else {
    for (int i = 0; i < count; i += KERNEL_STRIDE)
      for (int k = 0; k < KERNEL_STRIDE; k++)
        work->scale[i + k] = per_row.values[0];
  }
  job->path->terms->invert(whole_strides(count), work->scale, work->inverse);
}

// The tile's rows of a column: where they are if the kernel can read them there, else in `buffer`.
static const double *gather(const mass_table *table, ptrdiff_t species, const tile *work,
                            double *buffer, int offset) {
  enum { PER_CACHE_LINE = 8 };
  const double *column = mass_column(table, species).real;
  if (!column || table->rows == 1) {
    for (int i = 0; i < work->rows; i++)
      buffer[offset + i] = mass_at(table, work->start + i, species);
    return buffer;
  }
  column += work->start;
  if (work->species_at_once == 1 && work->rows % KERNEL_STRIDE == 0) {
    for (int i = 0; i < work->rows; i += PER_CACHE_LINE) // for the next tile
      __builtin_prefetch(column + work->rows + i, 0, 2);
    return column;
  }
  memcpy(buffer + offset, column, (size_t)work->rows * sizeof *column);
  return buffer;
}

static void append_species(const sum_job *job, term_kind kind, ptrdiff_t species, const tile *work,
                           batch *queue) {
  int offset = queue->species * work->rows;
  queue->inputs.msq = gather(&job->model.masses, species, work, queue->msq, offset);
  if (kind == DAISY_TERMS) {
    queue->inputs.other = gather(&job->dressed, species, work, queue->other, offset);
  } else if (kind == LOOP_TERMS) {
    double constant = entry(job->constant, species);
    for (int i = 0; i < work->rows; i++)
      queue->other[offset + i] = constant;
    queue->inputs.other = queue->other;
  }
  queue->dof[queue->species++] = signed_dof(&job->model, species);
}

static void add_terms(const sum_job *job, const batch *queue, int rows, const double *terms,
                      double *sums) {
  // Beyond the first species, whole strides could reach past the last term.
  int wide = queue->species == 1 ? whole_strides(rows) : rows - rows % KERNEL_STRIDE;
  for (int species = 0; species < queue->species; species++, terms += rows) {
    if (wide > 0)
      job->path->terms->accumulate(wide, queue->dof[species], terms, sums);
    for (int i = wide; i < rows; i++)
      sums[i] += queue->dof[species] * terms[i];
  }
}

// Adds the batch to the tile's sums, and empties it.
static void add_batch(const sum_job *job, term_kind kind, thermalfuncs_statistics statistics,
                      tile *work, batch *queue) {
  const term_routines *routines = job->path->terms;
  _Alignas(64) double terms[3][KERNEL_BLOCK];
  int count = queue->species * work->rows, order = kind == GAS_TERMS ? 2 : job->derivative;
  pad(queue->msq, count);
  if (queue->inputs.other)
    pad(queue->other, count);
  queue->inputs.count = whole_strides(count);
  if (kind == LOOP_TERMS) {
    routines->loop(&queue->inputs, terms[0]);
  } else if (kind == DAISY_TERMS) {
    routines->daisy(&queue->inputs, terms[0]);
  } else {
    kernel_request request = {statistics, order, .subtracted = job->subtracted};
    routines->thermal(request, &queue->inputs, terms);
  }
  int first = kind == GAS_TERMS ? 0 : order;
  for (int k = first; k <= order; k++)
    add_terms(job, queue, work->rows, terms[k], work->sums[k - first]);
  queue->species = 0;
}

static void add_species(const sum_job *job, term_kind kind, thermalfuncs_statistics statistics,
                        tile *work) {
  batch queue;
  queue.inputs = (term_inputs){.scale = work->scale, .inverse = work->inverse};
  queue.species = 0;
  for (ptrdiff_t j = 0; j < job->model.masses.species; j++) {
    if (statistics_of(&job->model, j) != statistics || is_off(&job->model, j))
      continue;
    append_species(job, kind, j, work, &queue);
    if (queue.species == work->species_at_once)
      add_batch(job, kind, statistics, work, &queue);
  }
  if (queue.species > 0)
    add_batch(job, kind, statistics, work, &queue);
}

bool sum_next_tile(const sum_job *job, term_kind kind, ptrdiff_t end, tile *work) {
  work->start += work->rows;
  if (work->start >= end)
    return false;
  int rows = end - work->start < KERNEL_BLOCK ? (int)(end - work->start) : KERNEL_BLOCK;
  if (rows != work->rows || job->model.per_row.stride != 0) {
    // From here on, a species alone is worth a call, and keeps to its own region of the kernel.
    enum { TALL = 64 };
    ptrdiff_t species = job->model.masses.species, fit = rows < TALL ? KERNEL_BLOCK / rows : 1;
    work->rows = rows;
    work->species_at_once = (int)(0 < species && species < fit ? species : fit);
    set_scales(job, work);
  }
  for (int k = 0; k < (kind == GAS_TERMS ? 3 : 1); k++)
    memset(work->sums[k], 0, (size_t)whole_strides(rows) * sizeof(double));
  add_species(job, kind, THERMALFUNCS_BOSON, work);
  add_species(job, kind, THERMALFUNCS_FERMION, work);
  return true;
}
