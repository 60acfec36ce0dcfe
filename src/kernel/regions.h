// The regions of z that kernel.h lists, and the algorithm for each region and request.
#ifndef THERMALFUNCS_REGIONS_H
#define THERMALFUNCS_REGIONS_H

#include "deep.h"
#include "heavy.h"
#include "imaginary.h"
#include "pieces.h"
#include "tiny.h"

typedef enum { PIECES, HEAVY, DEEP, TINY, NOT_FINITE } region;

INLINE bool is_subtracted(kernel_request request) {
  return request.subtracted && request.derivative == 0 && !request.imaginary;
}

INLINE const piece_table *table_for(kernel_request request) {
  return (request.statistics == THERMALFUNCS_BOSON ? boson_pieces : fermion_pieces) +
         (is_subtracted(request) ? SUBTRACTED : request.derivative);
}

INLINE mask in_region(region where, lanes z) {
  const double inward = 1 - 0x1p-53; // steps to the next double towards 0
  switch (where) {
  case PIECES: return less(splat(deep_from), z) & less(z, splat(heavy_from)) & ~is_tiny(z);
  case HEAVY: return less(splat(heavy_from * inward), z) & less(z, splat(INFINITY));
  case DEEP: return less(splat(-INFINITY), z) & less(z, splat(deep_from * inward));
  default: return is_tiny(z);
  }
}

INLINE region region_of(double z) {
  if (!isfinite(z))
    return NOT_FINITE;
  if (z >= heavy_from)
    return HEAVY;
  if (z <= deep_from)
    return DEEP;
  return z != 0 && fabs(z) < tiny_below ? TINY : PIECES;
}

// What is to be taken from a value that has no table of its own for J - J(0).
INLINE const double *subtrahend(kernel_request request) {
  static const double nothing[2] = {0, 0};
  return is_subtracted(request) ? tiny_table[0][request.statistics][0].massless : nothing;
}

OUTLINE double limit_value(kernel_request request, double z) {
  if (isnan(z))
    return z; // with its payload, which tells R's NA from NaN
  if (z < 0)
    return NAN;
  if (request.scaled && request.derivative < 2 && !request.imaginary)
    return heavy_factor(request) * z;
  return 0 - subtrahend(request)[0];
}

INLINE void table_values(kernel_request request, unsigned findings, int count, uint32_t *cells,
                         const double *z, double *result) {
  if (request.imaginary)
    closed_sums(request, count, z, result);
  else
    piece_values(table_for(request), request.derivative, findings, count, cells, z, result);
}

OUTLINE void evaluate_region(kernel_request request, region where, int count, const double *z,
                             double *result) {
  if (where == PIECES) {
    uint32_t cells[CELLS];
    unsigned findings = survey(table_for(request)->root_from, count, z, cells);
    table_values(request, findings, count, cells, z, result);
  } else if (where == TINY) {
    tiny_values(request, count, z, result);
  } else if (where == DEEP) {
    deep_values(request, subtrahend(request)[0], count, z, result);
  } else if (request.imaginary) {
    memset(result, 0, (size_t)count * sizeof *result);
  } else {
    heavy_values(request, count, z, result);
    const double *massless = subtrahend(request);
    for (ptrdiff_t i = 0; massless[0] != 0 && i < count; i += LANES)
      store(result + i, (load(result + i) - massless[1]) - massless[0]);
  }
}

#endif
