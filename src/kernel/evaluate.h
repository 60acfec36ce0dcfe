// Evaluates an array in blocks. The values of one region at a time are packed together, so that
// every vector loop runs one algorithm and no branch in it depends on the data.
#ifndef THERMALFUNCS_EVALUATE_H
#define THERMALFUNCS_EVALUATE_H

#include "imaginary.h"
#include "pieces.h"
#include "rare.h"

enum { ALL_LANES = (1 << LANES) - 1 };

typedef enum { DEEP, PIECES, HEAVY, RARE } region;

INLINE const piece_table *table_for(thermalfuncs_statistics statistics, int derivative) {
  return (statistics == THERMALFUNCS_BOSON ? boson_pieces : fermion_pieces) + derivative;
}

// A region is the z strictly between two bounds, less those that are small.
typedef struct {
  double low, high;
} bounds;

INLINE bounds bounds_of(region where) {
  const double inward = 1 - 0x1p-53; // steps to the next double towards 0
  switch (where) {
  case DEEP: return (bounds){-INFINITY, deep_from * inward};
  case PIECES: return (bounds){deep_from, heavy_from};
  default: return (bounds){heavy_from * inward, INFINITY};
  }
}

INLINE bool in_region(region where, double z) {
  bounds range = bounds_of(where);
  return range.low < z && z < range.high && largest_small < fabs(z);
}

INLINE region region_of(double z) {
  region where = DEEP;
  while (where != RARE && !in_region(where, z))
    where++;
  return where;
}

INLINE void evaluate_region(kernel_request request, region where, int count, const double *z,
                            double *result) {
  const piece_table *table = table_for(request.statistics, request.derivative);
  switch (where) {
  case DEEP: deep_values(request, count, z, result); break;
  case PIECES: piece_values(table, request.derivative, count, z, result); break;
  default: heavy_values(request, count, z, result);
  }
}

INLINE mask between(lanes z, bounds range) {
  return less(splat(range.low), z) & less(z, splat(range.high)) &
         less(splat(largest_small), magnitude(z));
}

// Evaluates the waiting values of one region, and copies the others. `waiting` has a bit for each
// lane of each vector. Returns how many it did.
INLINE int peel_region(kernel_request request, region where, int count, uint8_t *waiting,
                       const double *z, double *result) {
  const bounds range = bounds_of(where);
  double packed[BLOCK + LANES];
  uint8_t chosen[BLOCK / LANES];
  int size = 0;
  EACH_VECTOR(v, i, count) {
    lanes x = load(z + i);
    unsigned bits = mask_bits(between(x, range)) & waiting[v];
    chosen[v] = (uint8_t)bits;
    store(packed + size, pack(x, bits));
    size += count_bits(bits);
  }
  if (size == count) {
    evaluate_region(request, where, count, z, result);
    return size;
  }
  store(packed + size, splat(packed[0]));
  evaluate_region(request, where, (size + LANES - 1) / LANES * LANES, packed, packed);
  const double *next = packed;
  EACH_VECTOR(v, i, count) {
    unsigned bits = chosen[v];
    store(result + i, unpack(load(next), bits, load(z + i)));
    next += count_bits(bits);
    waiting[v] ^= bits;
  }
  return size;
}

// The blocks return whether they made a NaN.
OUTLINE bool real_block(kernel_request request, int count, const double *z, double *result) {
  const piece_table *table = table_for(request.statistics, request.derivative);
  if (in_region(PIECES, z[0]) && piece_values(table, request.derivative, count, z, result))
    return false;
  uint8_t waiting[BLOCK / LANES];
  memset(waiting, ALL_LANES, sizeof waiting);
  bool made_nan = false;
  for (int left = count, v = 0; left > 0;) {
    while (!waiting[v])
      v++;
    int first = v * LANES + __builtin_ctz(waiting[v]);
    region where = region_of(z[first]);
    if (where != RARE) {
      left -= peel_region(request, where, count, waiting, z, result);
    } else {
      if (z != result)
        memcpy(result, z, (size_t)count * sizeof *z);
      made_nan |= result[first] == -INFINITY;
      result[first] = rare_value(request, result[first]);
      waiting[v] &= waiting[v] - 1;
      left--;
    }
    z = result; // where the arguments still waiting now are
  }
  return made_nan;
}

OUTLINE bool scaled_block(kernel_request request, int count, const double *z, double *result) {
  double values[BLOCK];
  bool made_nan = real_block(request, count, z, values);
  for (int i = 0; i < count; i += LANES)
    store(result + i, scale_light_values(load(values + i), load(z + i)));
  return made_nan;
}

OUTLINE bool imaginary_block(kernel_request request, int count, const double *z, double *result) {
  bool made_nan = false;
  for (int i = 0; i < count; i++) {
    made_nan |= z[i] == -INFINITY;
    result[i] = imaginary_value(request, z[i]);
  }
  return made_nan;
}

OUTLINE bool evaluate_array(kernel_request request, size_t count, const double *z, double *result) {
  bool (*block)(kernel_request, int, const double *, double *) =
      request.imaginary ? imaginary_block : (request.scaled ? scaled_block : real_block);
  size_t odd = count % LANES, whole = count - odd;
  bool made_nan = false;
  for (size_t done = 0; done < whole; done += BLOCK) {
    int size = whole - done < BLOCK ? (int)(whole - done) : BLOCK;
    made_nan |= block(request, size, z + done, result + done);
  }
  if (odd) {
    double last[LANES];
    EACH_LANE(lane) last[lane] = z[whole + ((size_t)lane < odd ? lane : 0)];
    made_nan |= block(request, LANES, last, last);
    memcpy(result + whole, last, odd * sizeof *last);
  }
  return made_nan;
}

OUTLINE thermalfuncs_status indirect_value(kernel_request request, double z, double *result) {
  region where = region_of(z);
  if (where == RARE) {
    *result = rare_value(request, z);
    return z == -INFINITY ? THERMALFUNCS_UNDEFINED : THERMALFUNCS_OK;
  }
  double values[LANES];
  store(values, splat(z));
  evaluate_region(request, where, LANES, values, values);
  *result = values[0];
  return THERMALFUNCS_OK;
}

OUTLINE thermalfuncs_status evaluate_value(thermalfuncs_statistics statistics, int derivative,
                                           double z, double *result) {
  const piece_table *table = table_for(statistics, derivative);
  if (!(table->root_from < z && z < heavy_from && largest_small < fabs(z)))
    return indirect_value((kernel_request){statistics, derivative, false, false}, z, result);
  *result = direct_value(table, z);
  return THERMALFUNCS_OK;
}

OUTLINE bool rounds_products(double a, double b, double c) { return a * b - c == 0; }

#endif
