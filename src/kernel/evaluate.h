// Evaluates an array in blocks. The values of one region at a time are packed together, so that
// every vector loop runs one algorithm and no branch in it depends on the data.
#ifndef THERMALFUNCS_EVALUATE_H
#define THERMALFUNCS_EVALUATE_H

#include "selection.h"

// Evaluates the waiting values of one region, and copies the others. Returns how many it did.
INLINE int peel_region(kernel_request request, region where, int count, uint8_t *waiting,
                       const double *z, double *result) {
  selection some;
  if (where == PIECES) // each of these loops is compiled for its own comparisons
    select_region(PIECES, true, waiting, count, z, &some);
  else if (where == HEAVY)
    select_region(HEAVY, true, waiting, count, z, &some);
  else
    select_region(where, true, waiting, count, z, &some);
  if (some.size == count) {
    evaluate_region(request, where, count, z, result);
    return count;
  }
  evaluate_region(request, where, some.padded_size, some.values, some.values);
  put_back(&some, count, z, result);
  EACH_VECTOR(v, i, count) waiting[v] ^= some.chosen[v];
  return some.size;
}

// The blocks return whether they made a NaN.
OUTLINE bool mixed_block(kernel_request request, int count, const double *z, double *result) {
  uint8_t waiting[BLOCK / LANES];
  memset(waiting, ALL_LANES, sizeof waiting);
  bool made_nan = false;
  for (int left = count, v = 0; left > 0;) {
    while (!waiting[v])
      v++;
    int first = v * LANES + __builtin_ctz(waiting[v]);
    region where = region_of(z[first]);
    if (where != NOT_FINITE) {
      left -= peel_region(request, where, count, waiting, z, result);
    } else {
      if (z != result)
        memcpy(result, z, (size_t)count * sizeof *z);
      made_nan |= result[first] == -INFINITY;
      result[first] = limit_value(request, result[first]);
      waiting[v] &= waiting[v] - 1;
      left--;
    }
    z = result; // where the arguments still waiting now are
  }
  return made_nan;
}

// The region of most of three arguments, if they agree. This guess changes no result.
INLINE region likely_region(int count, const double *z) {
  region first = region_of(z[0]);
  return first == region_of(z[count - 1]) ? first : region_of(z[count / 2]);
}

// What the orders of J can share about a block. Only a block that is likely PIECES is surveyed.
typedef struct {
  region likely;
  unsigned findings;
  uint32_t cells[CELLS];
} block_plan;

INLINE void plan_block(kernel_request request, int count, const double *z, block_plan *plan) {
  plan->likely = likely_region(count, z);
  plan->findings = OFF_THE_TABLE;
  if (plan->likely == PIECES)
    plan->findings = survey(table_for(request)->root_from, count, z, plan->cells);
}

// These two regions give some number for any argument. So if there are few strays, it is cheaper to
// let them come along and then replace their results than to move all the others.
OUTLINE bool patched_block(kernel_request request, block_plan *plan, int count, const double *z,
                           double *result) {
  selection strays;
  if (plan->likely == PIECES)
    select_strays(PIECES, count, z, &strays);
  else
    select_strays(HEAVY, count, z, &strays);
  if (2 * strays.size > count)
    return mixed_block(request, count, z, result);
  if (plan->likely == PIECES)
    table_values(request, plan->findings, count, plan->cells, z, result);
  else
    evaluate_region(request, HEAVY, count, z, result);
  if (strays.size == 0)
    return false;
  bool made_nan = mixed_block(request, strays.padded_size, strays.values, strays.values);
  put_strays_back(&strays, count, result);
  return made_nan;
}

INLINE bool planned_block(kernel_request request, block_plan *plan, int count, const double *z,
                          double *result) {
  if (!(plan->findings & OFF_THE_TABLE)) {
    table_values(request, plan->findings, count, plan->cells, z, result);
    return false;
  }
  return plan->likely <= HEAVY ? patched_block(request, plan, count, z, result)
                               : mixed_block(request, count, z, result);
}

OUTLINE bool plain_block(kernel_request request, int count, const double *z, double *result) {
  block_plan plan;
  plan_block(request, count, z, &plan);
  return planned_block(request, &plan, count, z, result);
}

OUTLINE bool scaled_block(kernel_request request, int count, const double *z, double *result) {
  double values[BLOCK];
  bool made_nan = plain_block(request, count, z, values);
  for (int i = 0; i < count; i += LANES)
    store(result + i, scale_light_values(load(values + i), load(z + i)));
  return made_nan;
}

INLINE bool evaluate_block(kernel_request request, int count, const double *z, double *result) {
  return request.scaled && !request.imaginary ? scaled_block(request, count, z, result)
                                              : plain_block(request, count, z, result);
}

OUTLINE bool evaluate_array(kernel_request request, size_t count, const double *z, double *result) {
  size_t odd = count % LANES, whole = count - odd;
  bool made_nan = false;
  for (size_t done = 0; done < whole; done += BLOCK) {
    int size = whole - done < BLOCK ? (int)(whole - done) : BLOCK;
    made_nan |= evaluate_block(request, size, z + done, result + done);
  }
  if (odd) {
    double last[LANES];
    EACH_LANE(lane) last[lane] = z[whole + ((size_t)lane < odd ? lane : 0)];
    made_nan |= evaluate_block(request, LANES, last, last);
    memcpy(result + whole, last, odd * sizeof *last);
  }
  return made_nan;
}

OUTLINE thermalfuncs_status indirect_value(kernel_request request, double z, double *result) {
  region where = region_of(z);
  if (where == NOT_FINITE) {
    *result = limit_value(request, z);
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
  const kernel_request request = {.statistics = statistics, .derivative = derivative};
  const piece_table *table = table_for(request);
  if (!(table->root_from < z && z < heavy_from && tiny_below <= fabs(z)))
    return indirect_value(request, z, result);
  *result = direct_value(table, z);
  return THERMALFUNCS_OK;
}

OUTLINE bool rounds_products(double a, double b, double c) { return a * b - c == 0; }

#endif
