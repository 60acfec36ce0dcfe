#include "workspace.h"

// The rows of a block share about this many doubles, which stay in the cache.
enum { BLOCK_DOUBLES = 1 << 15, MOST_ROWS = 128 };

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

static matrix_totals place_species(workspace *work) {
  const model *m = work->m;
  for (int s = 0, formula = 1; s < m->species; formula += formula_count(m->shapes[s++])) {
    species_shape shape = m->shapes[s];
    work->species[s] = (species_place){
        .bare = {.size = shape.size, .formula = formula},
        .dressed = {.size = shape.has_daisy ? shape.size : 0,
                    .formula = formula + 2 * triangle(shape.size)},
        .statistics = shape.kind == KIND_FERMION ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON,
        .weight = shape.kind == KIND_BOSON ? m->dof[s] : -m->dof[s],
        .constant = m->constant[s]};
  }
  matrix_totals totals = {0, 0, 1};
  for (int s = 0; s < m->species; s++)
    if (work->species[s].statistics == THERMALFUNCS_BOSON)
      make_room(&work->species[s].bare, &totals);
  work->boson_slots = totals.slots;
  for (int s = 0; s < m->species; s++)
    if (work->species[s].statistics == THERMALFUNCS_FERMION)
      make_room(&work->species[s].bare, &totals);
  work->loop_slots = totals.slots;
  for (int s = 0; s < m->species; s++)
    make_room(&work->species[s].dressed, &totals);
  return totals;
}

workspace *prepare_model(const model *m, ptrdiff_t rows, bool derivatives, const kernel_path *path,
                         eigen_solver solver, allocator allocate) {
  workspace *work = allocate(1, sizeof(workspace) + (size_t)m->species * sizeof(species_place));
  *work = (workspace){.m = m,
                      .code = m->code,
                      .path = path,
                      .solver = solver,
                      .allocate = allocate,
                      .derivatives = derivatives,
                      .jet = jet_size(m->code.variables),
                      .species = (species_place *)(work + 1)};
  if (!derivatives)
    work->code.length = m->value_length;
  matrix_totals totals = place_species(work);

  const ptrdiff_t loop = work->loop_slots, higher = derivatives ? loop : 0;
  const struct {
    double **array;
    ptrdiff_t per_row;
  } arrays[] = {{&work->variables, m->code.variables},
                {&work->registers, work->code.length},
                {&work->eigenvalues, totals.slots},
                {&work->eigenvectors, derivatives ? totals.vectors : 0},
                {&work->z, loop},
                {&work->loop, loop},
                {work->j, loop},
                {work->j + 1, higher},
                {work->j + 2, higher}};
  enum { ARRAYS = sizeof arrays / sizeof *arrays };
  ptrdiff_t per_row = 0;
  for (int k = 0; k < ARRAYS; k++)
    per_row += arrays[k].per_row;
  ptrdiff_t fitting = 1 + BLOCK_DOUBLES / per_row, most = fitting < MOST_ROWS ? fitting : MOST_ROWS;
  work->most_rows = (int)(0 < rows && rows < most ? rows : most);

  // Each array has a stride to spare, for the kernel's vectors.
  size_t n = (size_t)totals.largest,
         scratch = scratch_size(n, derivatives ? (size_t)m->code.variables : 0);
  size_t doubles =
      scratch + (size_t)per_row * (size_t)work->most_rows + (size_t)ARRAYS * KERNEL_STRIDE;
  work->modes = allocate(1, n * sizeof(mode) + doubles * sizeof(double));
  work->scratch = (double *)(work->modes + n);
  double *next = work->scratch + scratch;
  for (int k = 0; k < ARRAYS; k++) {
    *arrays[k].array = next;
    next += arrays[k].per_row * work->most_rows + KERNEL_STRIDE;
  }
  return work;
}

int block_rows(const workspace *work) { return work->most_rows; }

double *block_variables(workspace *work) { return work->variables; }
