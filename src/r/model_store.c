// The stored form of a model: a list of plain vectors, which every later release must still read.
// potentials/model.h and formulas/program.h say what the numbers mean.
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "../potentials/spectrum.h"
#include "model.h"

// Formats 1 and 2 have fewer operations. The first has, after these parts a checksum, which is not
// read: the last digits of the numbers change when a model is saved as text.
enum { FORMAT = 3 };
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
  EARLY_PARTS, // formats 1 and 2 end here
  FIELD_TERMS = EARLY_PARTS,
  HELD_COUNT,
  HELD_STEPS,
  HELD_OUTPUTS,
  HELD_CONSTANTS,
  LISTED_BLOCKS,
  PARTS
};
static const char *part_names[PARTS + 1] = {"version",
                                            "variables",
                                            "steps",
                                            "value_length",
                                            "outputs",
                                            "shapes",
                                            "constants",
                                            "dof",
                                            "constant",
                                            "scale",
                                            "field_terms",
                                            "held_count",
                                            "held_steps",
                                            "held_outputs",
                                            "held_constants",
                                            "listed_blocks",
                                            ""};

static int part_type(int part) {
  const bool is_real = (CONSTANTS <= part && part <= SCALE) || part == HELD_CONSTANTS;
  return part == VARIABLES ? STRSXP : (is_real ? REALSXP : INTSXP);
}

static void store_part(SEXP stored, int part, const void *values, ptrdiff_t count) {
  SEXP x = SET_VECTOR_ELT(stored, part, Rf_allocVector(part_type(part), count));
  if (count > 0 && TYPEOF(x) == INTSXP)
    memcpy(INTEGER(x), values, (size_t)count * sizeof(int));
  else if (count > 0)
    memcpy(REAL(x), values, (size_t)count * sizeof(double));
}

SEXP store_model(const model *m, SEXP variables) {
  SEXP stored = PROTECT(Rf_mkNamed(VECSXP, part_names));
  store_part(stored, VERSION, &(int){FORMAT}, 1);
  SET_VECTOR_ELT(stored, VARIABLES, variables);
  store_part(stored, STEPS, m->code.steps, 3 * (ptrdiff_t)m->code.length);
  store_part(stored, VALUE_LENGTH, &m->value_length, 1);
  store_part(stored, OUTPUTS, m->outputs, output_count(m));
  store_part(stored, SHAPES, m->shapes, 3 * (ptrdiff_t)m->species);
  store_part(stored, CONSTANTS, m->code.constants, m->code.constant_count);
  store_part(stored, DOF, m->dof, m->species);
  store_part(stored, CONSTANT, m->constant, m->species);
  store_part(stored, SCALE, &m->scale, 1);
  store_part(stored, FIELD_TERMS, m->field_terms, jet_size(m->code.variables));
  store_part(stored, HELD_COUNT, &m->held.count, 1);
  store_part(stored, HELD_STEPS, m->held.code.steps, 3 * (ptrdiff_t)m->held.code.length);
  store_part(stored, HELD_OUTPUTS, m->held.outputs,
             held_output_count(m->code.variables - 1, m->held.count));
  store_part(stored, HELD_CONSTANTS, m->held.code.constants, m->held.code.constant_count);
  store_part(stored, LISTED_BLOCKS, m->listed_blocks, m->listed_length);
  UNPROTECT(1);
  return stored;
}

static void require_whole(bool holds, const char *fault) {
  if (!holds)
    Rf_error("This model is damaged: %s. Build it again with effective_potential().", fault);
}

// Returns how many parts its format has.
static int check_parts(SEXP stored) {
  require_whole(TYPEOF(stored) == VECSXP && XLENGTH(stored) > 0, "it is not a list");
  double version = number_or_nan(VECTOR_ELT(stored, VERSION));
  if (version > FORMAT)
    Rf_error("This model has format version %g, and this thermalfuncs reads only up to %d. Install "
             "a newer thermalfuncs, or build the model again.",
             version, FORMAT);
  require_whole(version >= 1 && version == floor(version), "it has no format version");
  const int parts = version < 3 ? EARLY_PARTS : PARTS;
  require_whole(XLENGTH(stored) >= parts, "a part is missing");
  for (int part = 0; part < parts; part++) {
    SEXP x = VECTOR_ELT(stored, part);
    require_whole(TYPEOF(x) == part_type(part) && XLENGTH(x) < INT_MAX,
                  "a part has the wrong type");
  }
  return parts;
}

static int length_of(SEXP stored, int part) { return (int)XLENGTH(VECTOR_ELT(stored, part)); }

static bool are_steps(const int *outputs, int count, int length) {
  unsigned highest = 0;
  for (int k = 0; k < count; k++)
    highest = (unsigned)outputs[k] > highest ? (unsigned)outputs[k] : highest;
  return count == 0 || highest < (unsigned)length;
}

// All that memory depends on: sizes, indices and operations.
static bool is_safe(const model *m, SEXP stored, bool with_derivatives) {
  if (m->code.variables < 2 || m->code.variables > MOST_FIELDS + 1 || m->value_length < 1 ||
      m->value_length > m->code.length || length_of(stored, SHAPES) != 3 * (int64_t)m->species ||
      length_of(stored, CONSTANT) != m->species || length_of(stored, STEPS) % 3 != 0 ||
      length_of(stored, VALUE_LENGTH) != 1 || length_of(stored, SCALE) != 1 ||
      !is_well_formed(&m->code))
    return false;
  int64_t formulas = 1;
  for (int s = 0; s < m->species; s++) {
    species_shape shape = m->shapes[s];
    if ((unsigned)shape.kind >= KINDS || shape.size < 1 || shape.size > LARGEST_MATRIX ||
        (unsigned)shape.has_daisy > (shape.kind != KIND_FERMION && shape.kind != KIND_COLD) ||
        formulas > INT_MAX)
      return false;
    formulas += formula_count(shape);
  }
  const int jet = jet_size(m->code.variables), count = length_of(stored, OUTPUTS);
  bool safe = count == formulas * jet &&
              (!with_derivatives || are_steps(m->outputs, count, m->code.length));
  for (int64_t k = 0; safe && k < count; k += jet)
    safe = (unsigned)m->outputs[k] < (unsigned)m->value_length;
  return safe;
}

static program program_of(SEXP stored, int steps, int constants) {
  return (program){(const instruction *)INTEGER_RO(VECTOR_ELT(stored, steps)),
                   REAL_RO(VECTOR_ELT(stored, constants)), length_of(stored, steps) / 3,
                   length_of(stored, constants), length_of(stored, VARIABLES)};
}

static bool read_later_parts(model *m, SEXP stored) {
  const int jet = jet_size(m->code.variables), outputs = length_of(stored, HELD_OUTPUTS);
  m->field_terms = INTEGER_RO(VECTOR_ELT(stored, FIELD_TERMS));
  m->held = (held_masses){program_of(stored, HELD_STEPS, HELD_CONSTANTS),
                          INTEGER_RO(VECTOR_ELT(stored, HELD_OUTPUTS)),
                          Rf_asInteger(VECTOR_ELT(stored, HELD_COUNT))};
  m->listed_blocks = INTEGER_RO(VECTOR_ELT(stored, LISTED_BLOCKS));
  m->listed_length = length_of(stored, LISTED_BLOCKS);
  return are_listed_blocks_sound(m) && length_of(stored, FIELD_TERMS) == jet &&
         are_steps(m->field_terms, jet, m->code.length) && *m->field_terms < m->value_length &&
         (unsigned)m->held.count <= LARGEST_MATRIX &&
         outputs == held_output_count(m->code.variables - 1, m->held.count) &&
         length_of(stored, HELD_STEPS) % 3 == 0 && is_well_formed(&m->held.code) &&
         are_steps(m->held.outputs, outputs, m->held.code.length);
}

static model first_parts(SEXP stored, SEXP *variables) {
  *variables = VECTOR_ELT(stored, VARIABLES);
  return (model){.code = program_of(stored, STEPS, CONSTANTS),
                 .value_length = Rf_asInteger(VECTOR_ELT(stored, VALUE_LENGTH)),
                 .outputs = INTEGER_RO(VECTOR_ELT(stored, OUTPUTS)),
                 .species = length_of(stored, DOF),
                 .shapes = (const species_shape *)INTEGER_RO(VECTOR_ELT(stored, SHAPES)),
                 .dof = REAL_RO(VECTOR_ELT(stored, DOF)),
                 .constant = REAL_RO(VECTOR_ELT(stored, CONSTANT)),
                 .scale = Rf_asReal(VECTOR_ELT(stored, SCALE))};
}

model read_stored_model(SEXP stored, SEXP *variables) {
  const int parts = check_parts(stored);
  model m = first_parts(stored, variables);
  require_whole(is_safe(&m, stored, true) && (parts == EARLY_PARTS || read_later_parts(&m, stored)),
                "its parts do not fit together");
  return m;
}

model read_model_to_call(SEXP stored, bool with_derivatives, SEXP *variables) {
  check_parts(stored);
  model m = first_parts(stored, variables);
  if (!with_derivatives && m.value_length < m.code.length)
    m.code.length = m.value_length;
  require_whole(is_safe(&m, stored, with_derivatives), "its parts do not fit together");
  return m;
}
