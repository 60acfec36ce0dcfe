// The stored form of a model: a list of plain vectors, which every later release must still read.
// potentials/model.h and formulas/program.h say what the numbers mean.
#include <limits.h>
#include <string.h>

#include "model.h"

enum { FORMAT = 1 };
enum {
  VERSION,
  VARIABLES,
  STEPS,
  VALUE_LENGTH,
  OUTPUTS,
  SHAPES,
  CONSTANTS,
  DOF,
  CONSTANT,
  SCALE,
  CHECKSUM,
  PARTS
};
static const char *part_names[PARTS + 1] = {"version",  "variables", "steps",     "value_length",
                                            "outputs",  "shapes",    "constants", "dof",
                                            "constant", "scale",     "checksum",  ""};

static int part_type(int part) {
  return part == VARIABLES ? STRSXP : (part < CONSTANTS ? INTSXP : REALSXP);
}

// Fletcher's sums, of the values and not of the bytes, so that they hold on every machine.
typedef struct {
  uint64_t plain, weighted;
} checksum;

static inline void add_word(checksum *sums, int64_t word) {
  sums->weighted += sums->plain += (uint64_t)word;
}

static void add_part(checksum *total, SEXP x) {
  checksum sums = *total;
  const R_xlen_t length = XLENGTH(x);
  const int *whole = TYPEOF(x) == INTSXP ? INTEGER_RO(x) : NULL;
  const double *real = TYPEOF(x) == REALSXP ? REAL_RO(x) : NULL;
  add_word(&sums, length);
  for (R_xlen_t i = 0; whole && i < length; i++)
    add_word(&sums, whole[i]);
  for (R_xlen_t i = 0; real && i < length; i++) {
    uint64_t bits = 0;
    memcpy(&bits, real + i, sizeof bits);
    add_word(&sums, (uint32_t)bits);
    add_word(&sums, (uint32_t)(bits >> 32));
  }
  // Other letters than ASCII's can change with the locale.
  for (R_xlen_t i = 0; TYPEOF(x) == STRSXP && i < length; i++)
    for (const char *c = CHAR(STRING_ELT(x, i)); *c && (unsigned char)*c < 128; c++)
      add_word(&sums, (unsigned char)*c);
  *total = sums;
}

static void find_checksum(SEXP stored, double result[2]) {
  checksum sums = {0, 0};
  for (int part = 0; part < CHECKSUM; part++)
    add_part(&sums, VECTOR_ELT(stored, part));
  result[0] = (double)(sums.plain & 0xfffffffffffff);
  result[1] = (double)(sums.weighted & 0xfffffffffffff);
}

static void store_part(SEXP stored, int part, const void *values, ptrdiff_t count) {
  SEXP x = SET_VECTOR_ELT(stored, part, Rf_allocVector(part_type(part), count));
  if (count > 0 && TYPEOF(x) == INTSXP)
    memcpy(INTEGER(x), values, (size_t)count * sizeof(int));
  else if (count > 0)
    memcpy(REAL(x), values, (size_t)count * sizeof(double));
}

SEXP store_model(const model *m, ptrdiff_t outputs, SEXP variables) {
  SEXP stored = PROTECT(Rf_mkNamed(VECSXP, part_names));
  store_part(stored, VERSION, &(int){FORMAT}, 1);
  SET_VECTOR_ELT(stored, VARIABLES, variables);
  store_part(stored, STEPS, m->code.steps, 3 * (ptrdiff_t)m->code.length);
  store_part(stored, VALUE_LENGTH, &m->value_length, 1);
  store_part(stored, OUTPUTS, m->outputs, outputs);
  store_part(stored, SHAPES, m->shapes, 3 * (ptrdiff_t)m->species);
  store_part(stored, CONSTANTS, m->code.constants, m->code.constant_count);
  store_part(stored, DOF, m->dof, m->species);
  store_part(stored, CONSTANT, m->constant, m->species);
  store_part(stored, SCALE, &m->scale, 1);
  double sums[2];
  find_checksum(stored, sums);
  store_part(stored, CHECKSUM, sums, 2);
  UNPROTECT(1);
  return stored;
}

static void require_whole(bool holds, const char *fault) {
  if (!holds)
    Rf_error("This model is damaged: %s. Build it again with effective_potential().", fault);
}

static void check_parts(SEXP stored) {
  require_whole(TYPEOF(stored) == VECSXP && XLENGTH(stored) > 0, "it is not a list");
  double version = number_or_nan(VECTOR_ELT(stored, VERSION));
  if (version > FORMAT)
    Rf_error("This model has format version %g, and this thermalfuncs reads only up to %d. Install "
             "a newer thermalfuncs, or build the model again.",
             version, FORMAT);
  require_whole(version == FORMAT, "it has no format version");
  require_whole(XLENGTH(stored) >= PARTS, "a part is missing");
  for (int part = 0; part < PARTS; part++) {
    SEXP x = VECTOR_ELT(stored, part);
    require_whole(TYPEOF(x) == part_type(part) && XLENGTH(x) < INT_MAX,
                  "a part has the wrong type");
  }
  double sums[2];
  find_checksum(stored, sums);
  SEXP kept = VECTOR_ELT(stored, CHECKSUM);
  require_whole(XLENGTH(kept) == 2 && REAL_ELT(kept, 0) == sums[0] && REAL_ELT(kept, 1) == sums[1],
                "its contents have changed");
}

static int length_of(SEXP stored, int part) { return (int)XLENGTH(VECTOR_ELT(stored, part)); }

// A checksum can be right by chance or by design, so nothing that memory depends on rests on it.
static bool is_safe(const model *m, SEXP stored) {
  if (m->code.variables < 2 || m->code.variables > MOST_FIELDS + 1 || m->value_length < 1 ||
      m->value_length > m->code.length || length_of(stored, SHAPES) != 3 * (int64_t)m->species ||
      length_of(stored, CONSTANT) != m->species || !is_well_formed(&m->code))
    return false;
  int64_t formulas = 1;
  for (int s = 0; s < m->species; s++) {
    species_shape shape = m->shapes[s];
    if ((unsigned)shape.kind >= KINDS || shape.size < 1 || shape.size > LARGEST_MATRIX ||
        formulas > INT_MAX)
      return false;
    formulas += formula_count(shape);
  }
  const int jet = jet_size(m->code.variables), count = length_of(stored, OUTPUTS);
  bool safe = count == formulas * jet;
  for (int k = 0; k < count; k++)
    safe &= (unsigned)m->outputs[k] < (unsigned)m->code.length;
  for (int64_t k = 0; k < count; k += jet)
    safe &= m->outputs[k] < m->value_length;
  return safe;
}

model read_stored_model(SEXP stored, SEXP *variables) {
  check_parts(stored);
  *variables = VECTOR_ELT(stored, VARIABLES);
  model m = {.code = {(const instruction *)INTEGER_RO(VECTOR_ELT(stored, STEPS)),
                      REAL_RO(VECTOR_ELT(stored, CONSTANTS)), length_of(stored, STEPS) / 3,
                      length_of(stored, CONSTANTS), length_of(stored, VARIABLES)},
             .value_length = Rf_asInteger(VECTOR_ELT(stored, VALUE_LENGTH)),
             .outputs = INTEGER_RO(VECTOR_ELT(stored, OUTPUTS)),
             .species = length_of(stored, DOF),
             .shapes = (const species_shape *)INTEGER_RO(VECTOR_ELT(stored, SHAPES)),
             .dof = REAL_RO(VECTOR_ELT(stored, DOF)),
             .constant = REAL_RO(VECTOR_ELT(stored, CONSTANT)),
             .scale = Rf_asReal(VECTOR_ELT(stored, SCALE))};
  require_whole(is_safe(&m, stored), "its parts do not fit together");
  return m;
}
