#include "evaluator.h"

enum { VECTORS = 7 };

size_t jet_bytes(const evaluator *e) {
  const size_t n = (size_t)e->fields, flags = (n + sizeof(double) - 1) / sizeof(double);
  return (VECTORS * n + n * n + (size_t)e->mode_count * (n + 2) + flags) * sizeof(double);
}

void place_jet(const evaluator *e, jet *at, void *block) {
  const ptrdiff_t n = e->fields;
  at->phi = block;
  at->gradient = at->phi + n;
  at->gradient_error = at->gradient + n;
  at->hessian_error = at->gradient_error + n;
  at->dgradient_dT = at->hessian_error + n;
  at->dgradient_dT_error = at->dgradient_dT + n;
  at->spacing = at->dgradient_dT_error + n;
  at->hessian = at->spacing + n;
  at->msq = at->hessian + n * n;
  at->msq_slopes = at->msq + e->mode_count;
  at->is_unused = (bool *)(at->msq_slopes + e->mode_count * (n + 1));
}

jet *new_jets(const evaluator *e, arena *memory, ptrdiff_t count) {
  jet *jets = allocate(memory, (size_t)count, sizeof(jet));
  const size_t bytes = jet_bytes(e);
  char *blocks = allocate(memory, (size_t)count, bytes);
  EACH(k, count) {
    place_jet(e, jets + k, blocks + (size_t)k * bytes);
    EACH(i, e->fields) jets[k].spacing[i] = 0;
  }
  return jets;
}

void note_fault(evaluator *e, double value, const double *phi, double t) {
  EACH(i, e->fields) e->fault.phi[i] = phi[i];
  e->fault.is_set = true;
  e->fault.value = value;
  e->fault.t = t;
}

void values_at(evaluator *e, ptrdiff_t count, const double *points, double t, double *values) {
  e->values(e, count, points, t, values);
  EACH(k, count) {
    if (isfinite(values[k]))
      continue;
    note_fault(e, values[k], points + k * e->fields, t);
    values[k] = NAN;
  }
}

double value_at(evaluator *e, const double *phi, double t) {
  double value = NAN;
  values_at(e, 1, phi, t, &value);
  return value;
}
