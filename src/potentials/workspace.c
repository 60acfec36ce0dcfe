#include "workspace.h"

#include <string.h>

// The rows of a block share about this many doubles, which stay in the cache. With a power of 2 for
// the rows, one row's numbers would all compete for the same few of its sets.
enum { BLOCK_DOUBLES = 1 << 15, MOST_ROWS = 56 };

typedef struct {
  ptrdiff_t slots, vectors;
  int largest;
} matrix_totals;

static void make_room(matrix_place *place, matrix_totals *totals) {
  place->slot = totals->slots;
  place->vectors = totals->vectors;
  totals->slots += place->size;
  totals->vectors += place->size > 1 ? place->size * place->size : 0;
  totals->largest = place->size > totals->largest ? place->size : totals->largest;
}

static bool is_always_zero(const workspace *work, const matrix_place *place, int part) {
  for (int k = 0; k < triangle(place->size); k++) {
    const instruction step = work->m->code.steps[output_step(work, place->formula + k, part)];
    if (step.op != OP_CONSTANT || work->m->code.constants[step.left] != 0)
      return false;
  }
  return true;
}

static bool is_massless(const workspace *work, const species_place *one) {
  return one->bare.size == 1 && one->dressed.size == 0 && is_always_zero(work, &one->bare, 0);
}

// Returns the end of the list.
static live_part *list_live_parts(const workspace *work, matrix_place *place, live_part *next) {
  const int v = work->variables;
  place->slopes = next;
  for (int a = 0; a < v; a++)
    if (!is_always_zero(work, place, 1 + a))
      next[place->slope_count++] = (live_part){a, a, 1 + a};
  place->bends = next += place->slope_count;
  for (int a = 0, part = 1 + v; place->slope_count > 0 && a < v; a++)
    for (int b = a; b < v; b++, part++)
      if (!is_always_zero(work, place, part))
        next[place->bend_count++] = (live_part){a, b, part};
  return next + place->bend_count;
}

static void list_species(workspace *work) {
  const model *m = work->m;
  for (int s = 0, formula = 1; s < m->species; formula += formula_count(m->shapes[s++])) {
    const species_shape shape = m->shapes[s];
    const species_place one = {.bare = {.size = shape.size, .formula = formula},
                               .dressed = {.size = shape.has_daisy ? shape.size : 0,
                                           .formula = formula + 2 * triangle(shape.size)},
                               .statistics = shape.kind == KIND_FERMION ? THERMALFUNCS_FERMION
                                                                        : THERMALFUNCS_BOSON,
                               .weight = weight_of(shape, m->dof[s]),
                               .constant = m->constant[s],
                               .is_cold = shape.kind == KIND_COLD};
    if (one.weight == 0)
      continue;
    if (is_massless(work, &one))
      work->massless += one.is_cold ? 0 : one.weight * analytic_series[one.statistics][0];
    else
      work->species[work->species_count++] = one;
  }
}

static matrix_totals place_species(workspace *work) {
  matrix_totals totals = {0, 0, 1};
  ptrdiff_t *ends[] = {&work->daisy_slots, &work->boson_slots, &work->thermal_slots,
                       &work->loop_slots};
  for (int group = 0; group < 4; group++) {
    for (species_place *one = work->species; one < work->species + work->species_count; one++)
      if (group == (one->is_cold                              ? 3
                    : one->statistics == THERMALFUNCS_FERMION ? 2
                                                              : one->dressed.size == 0))
        make_room(&one->bare, &totals);
    *ends[group] = totals.slots;
  }
  for (int s = 0; s < work->species_count; s++)
    make_room(&work->species[s].dressed, &totals);
  work->slots = totals.slots;
  return totals;
}

// A step's own place in `watched` first marks whether it is an output.
static void list_outputs(workspace *work) {
  const program *code = &work->formulas.code;
  const ptrdiff_t outputs = output_count(work->m);
  for (ptrdiff_t k = 0; k < outputs; k += work->derivatives ? 1 : work->jet)
    work->watched[work->m->outputs[k]] = true;
  for (int k = 0; k < code->length; k++)
    if (work->watched[k] && has_operands(code->steps[k].op))
      work->watched[work->watched_count++] = k;
}

static void lay_out_arrays(workspace *work, ptrdiff_t rows, int length, matrix_totals totals) {
  const bool derivatives = work->derivatives;
  const ptrdiff_t loop = work->loop_slots, higher = derivatives ? loop : 0, n = totals.largest;
  const ptrdiff_t kernel = rows > 0 && rows * loop < KERNEL_BLOCK ? rows * loop : KERNEL_BLOCK;
  const struct {
    double **array;
    ptrdiff_t per_row, besides;
  } arrays[] = {{&work->eigenvalues, totals.slots, 0},
                {&work->eigenvectors, derivatives ? totals.vectors : 0, 0},
                {&work->slopes, derivatives ? totals.slots * work->variables : 0, 0},
                {&work->z, loop, 0},
                {&work->loop, loop, 0},
                {&work->constants, loop, 0},
                {&work->cubes, work->daisy_slots, 0},
                {work->j, loop, 0},
                {work->j + 1, higher, 0},
                {work->j + 2, higher, 0},
                {&work->weights, 0, loop},
                {&work->scales, 0, kernel},
                {&work->inverse_scales, 0, kernel},
                {&work->errors, 0, derivatives ? length : 0},
                {&work->scratch, 0, (ptrdiff_t)scratch_size(n, derivatives ? work->variables : 0)}};
  enum { ARRAYS = sizeof arrays / sizeof *arrays };
  ptrdiff_t per_row = 0, besides = 0;
  for (int k = 0; k < ARRAYS; k++) {
    per_row += arrays[k].per_row;
    besides +=
        arrays[k].besides + KERNEL_STRIDE; // the kernel's vectors read and write past the end
  }
  const ptrdiff_t fitting = 1 + BLOCK_DOUBLES / (per_row + length + work->variables);
  const ptrdiff_t whole = fitting > KERNEL_STRIDE ? fitting - fitting % KERNEL_STRIDE : fitting;
  const ptrdiff_t most = whole < MOST_ROWS ? whole : MOST_ROWS;
  work->most_rows = (int)(0 < rows && rows < most ? rows : most);

  const size_t bytes = n * sizeof(mode) + (per_row * work->most_rows + besides) * sizeof(double) +
                       length * sizeof(int);
  work->modes = memset(allocate(work->host.memory, 1, bytes), 0, bytes);
  double *next = (double *)(work->modes + n);
  for (int k = 0; k < ARRAYS; k++) {
    *arrays[k].array = next;
    next += arrays[k].per_row * work->most_rows + arrays[k].besides + KERNEL_STRIDE;
  }
  work->watched = (int *)next;
  for (ptrdiff_t i = 0; i < kernel + KERNEL_STRIDE; i++) {
    work->scales[i] = work->m->scale;
    work->inverse_scales[i] = 1 / work->m->scale;
  }
}

workspace *prepare_model(const model *m, ptrdiff_t rows, bool derivatives, model_host host) {
  workspace *work =
      allocate(host.memory, 1, sizeof(workspace) + (size_t)m->species * sizeof(species_place));
  *work = (workspace){.m = m,
                      .host = host,
                      .derivatives = derivatives,
                      .jet = jet_size(m->code.variables),
                      .variables = m->code.variables,
                      .species = (species_place *)(work + 1)};
  program code = m->code;
  code.length = derivatives ? code.length : m->value_length;
  list_species(work);
  lay_out_arrays(work, rows, code.length, place_species(work));
  work->formulas = prepare_tape(code, work->most_rows, host.memory);
  list_outputs(work);
  live_part *parts =
      derivatives ? allocate(host.memory, 2 * (size_t)m->species * work->jet, sizeof *parts) : NULL;
  for (int s = 0; derivatives && s < work->species_count; s++) {
    parts = list_live_parts(work, &work->species[s].bare, parts);
    parts = list_live_parts(work, &work->species[s].dressed, parts);
  }
  for (const species_place *one = work->species; one < work->species + work->species_count; one++)
    for (int i = 0; i < one->bare.size; i++)
      work->weights[one->bare.slot + i] = one->weight;
  return work;
}

bool may_use_threads(const model *m) {
  for (int s = 0; s < m->species; s++)
    if (m->shapes[s].size > LARGEST_JACOBI)
      return false;
  return !needs_one_thread(&m->code);
}
