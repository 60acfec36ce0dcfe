// Each step has a *charge*: the set of fields, as bits, whose signs it takes as a factor. A change
// of signs is a symmetry if it keeps the sign of every charge that must be neutral, such as the
// difference of two terms' charges, or that of exp()'s argument. That is linear algebra modulo 2.
#include "sign_symmetries.h"

#include "../support/vectors.h"

enum { MOST_BITS = 64 };

typedef struct {
  uint64_t *generators;
  int count;
} group;

// Keeps the subgroup under which this charge does not change its sign.
static void require_neutral(group *g, uint64_t charge) {
  uint64_t dropped = 0;
  int kept = 0;
  for (int k = 0; charge != 0 && k < g->count; k++) {
    const uint64_t flip = g->generators[k];
    const bool changes = __builtin_parityll(flip & charge);
    if (changes && dropped == 0)
      dropped = flip;
    else
      g->generators[kept++] = changes ? flip ^ dropped : flip;
  }
  g->count = charge != 0 ? kept : g->count;
}

static uint64_t charge_of(const program *code, instruction step, const uint64_t *charges,
                          group *g) {
  if (!has_operands(step.op))
    return step.op == OP_VARIABLE && step.left < code->variables - 1 ? 1ULL << step.left : 0;
  const uint64_t left = charges[step.left], right = charges[step.right];
  const instruction exponent = code->steps[step.right];
  const double p = exponent.op == OP_CONSTANT ? code->constants[exponent.left] : NAN;
  switch (step.op) {
  case OP_ADD:
  case OP_SUBTRACT: {
    const instruction first = code->steps[step.left];
    if (first.op == OP_CONSTANT && code->constants[first.left] == 0) // 0 - x
      return right;
    require_neutral(g, left ^ right);
    return left;
  }
  case OP_MULTIPLY:
  case OP_OR_ZERO:
  case OP_DIVIDE: return left ^ right;
  case OP_ABS:
  case OP_COS:
  case OP_COSH: return 0;
  case OP_SIN:
  case OP_SINH:
  case OP_TANH: return left;
  default:
    if (step.op == OP_POWER && p == floor(p))
      return fmod(p, 2) == 0 ? 0 : left;
    require_neutral(g, left);
    require_neutral(g, right);
    return 0;
  }
}

// The eigenvalues stay the same if each state can be given a charge, such that an entry's is that
// of its row and column together.
static void require_similar(const model *m, const int *outputs, int size, const uint64_t *charges,
                            group *g, arena *memory) {
  const ptrdiff_t jet = jet_size(m->code.variables);
  uint64_t *of_state = NEW(memory, uint64_t, size);
  int *root = NEW(memory, int, size);
  for (int i = 0; i < size; i++)
    root[i] = i;
  EACH(j, size) {
    for (ptrdiff_t i = j; i < size; i++, outputs += jet) {
      const instruction step = m->code.steps[*outputs];
      if (step.op == OP_CONSTANT && m->code.constants[step.left] == 0)
        continue;
      const uint64_t mismatch = charges[*outputs] ^ of_state[i] ^ of_state[j];
      const int joined = root[i];
      if (joined == root[j]) {
        require_neutral(g, mismatch);
        continue;
      }
      EACH(k, size) {
        of_state[k] ^= root[k] == joined ? mismatch : 0;
        root[k] = root[k] == joined ? root[j] : root[k];
      }
    }
  }
}

const uint64_t *find_sign_symmetries(const model *m, arena *memory, int *count) {
  const int fields = m->code.variables - 1;
  group g = {NEW(memory, uint64_t, fields), fields};
  *count = 0;
  if (fields > MOST_BITS)
    return g.generators;
  EACH(i, fields) g.generators[i] = 1ULL << i;
  const arena_mark mark = memory->top;
  uint64_t *charges = NEW(memory, uint64_t, m->value_length);
  EACH(k, m->value_length) charges[k] = charge_of(&m->code, m->code.steps[k], charges, &g);
  require_neutral(&g, charges[m->outputs[0]]);
  const int *outputs = m->outputs + jet_size(fields + 1);
  EACH(s, m->species) {
    const int size = m->shapes[s].size;
    for (int k = 0; k < formula_count(m->shapes[s]);
         k += triangle(size), outputs += (ptrdiff_t)triangle(size) * jet_size(fields + 1))
      require_similar(m, outputs, size, charges, &g, memory);
  }
  release_to(memory, mark);
  *count = g.count;
  return g.generators;
}
