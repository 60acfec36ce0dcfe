// Evaluates an array in blocks. Each block is sorted by region, so that every vector loop runs one
// algorithm and no branch depends on the data.
#ifndef THERMALFUNCS_EVALUATE_H
#define THERMALFUNCS_EVALUATE_H

#include "imaginary.h"
#include "pieces.h"
#include "rare.h"

enum { PADDED_BLOCK = BLOCK + LANES };

INLINE const piece_table *table_for(thermalfuncs_statistics statistics, int derivative) {
  return (statistics == THERMALFUNCS_BOSON ? boson_pieces : fermion_pieces) + derivative;
}

// Returns whether it made a NaN.
INLINE bool evaluate_region(kernel_request request, region where, int count,
                            const uint16_t *entries, const double *z, double *result) {
  const piece *pieces = table_for(request.statistics, request.derivative)->pieces;
  bool made_nan = false;
  switch (where) {
  case DIRECT: direct_values(pieces, count, entries, z, result); break;
  case ROOT: root_values(pieces, request.derivative, count, entries, z, result); break;
  case HEAVY: heavy_values(request, count, z, result); break;
  case DEEP: deep_values(request, count, z, result); break;
  default:
    for (int i = 0; i < count; i++) {
      made_nan |= z[i] == -INFINITY;
      result[i] = rare_value(request, z[i]);
    }
  }
  return made_nan;
}

OUTLINE bool evaluate_mixed(kernel_request request, int count, const uint16_t *entries,
                            const double *z, double *result) {
  double sorted[REGIONS * PADDED_BLOCK];
  uint16_t sorted_entries[REGIONS * PADDED_BLOCK], places[BLOCK];

  // The next free place of every region shares one register: in memory each would stall the next.
  enum { FIELD = 12, FIELD_MASK = (1 << FIELD) - 1 };
  uint64_t next = 0;
  for (int where = 0; where < REGIONS; where++)
    next |= (uint64_t)(where * PADDED_BLOCK) << (FIELD * where);
  for (int i = 0; i < count; i++) {
    unsigned shift = FIELD * (entries[i] >> REGION_SHIFT), place = (next >> shift) & FIELD_MASK;
    next += (uint64_t)1 << shift;
    sorted[place] = z[i];
    sorted_entries[place] = entries[i];
    places[i] = (uint16_t)place;
  }

  bool made_nan = false;
  for (int where = 0; where < REGIONS; where++) {
    int start = where * PADDED_BLOCK, end = (int)(next >> (FIELD * where) & FIELD_MASK);
    if (end == start)
      continue;
    for (; end % LANES; end++) {
      sorted[end] = sorted[start];
      sorted_entries[end] = sorted_entries[start];
    }
    made_nan |= evaluate_region(request, (region)where, end - start, sorted_entries + start,
                                sorted + start, sorted + start);
  }
  for (int i = 0; i < count; i++)
    result[i] = sorted[places[i]];
  return made_nan;
}

OUTLINE bool real_block(kernel_request request, int count, const double *z, double *result) {
  const piece_table table = *table_for(request.statistics, request.derivative);
  uint16_t entries[BLOCK];
  unsigned in_any = 0, in_all = ~0U;
  UNROLLED for (int i = 0; i < count; i++) {
    unsigned entry = cell_entry(&table, z[i]);
    entries[i] = (uint16_t)entry;
    in_any |= entry;
    in_all &= entry;
  }
  if ((in_any ^ in_all) >> REGION_SHIFT || count % LANES)
    return evaluate_mixed(request, count, entries, z, result);
  return evaluate_region(request, (region)(in_any >> REGION_SHIFT), count, entries, z, result);
}

OUTLINE bool scaled_block(kernel_request request, int count, const double *z, double *result) {
  double arguments[PADDED_BLOCK], values[BLOCK];
  int padded = (count + LANES - 1) / LANES * LANES;
  memcpy(arguments, z, (size_t)count * sizeof *z);
  store(arguments + count, splat(z[0]));
  bool made_nan = real_block(request, padded, arguments, values);
  for (int i = 0; i < padded; i += LANES)
    store(values + i, scale_light_values(load(values + i), load(arguments + i)));
  memcpy(result, values, (size_t)count * sizeof *result);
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
  bool made_nan = false;
  for (size_t done = 0; done < count; done += BLOCK) {
    int size = count - done < BLOCK ? (int)(count - done) : BLOCK;
    made_nan |= block(request, size, z + done, result + done);
  }
  return made_nan;
}

OUTLINE double indirect_value(kernel_request request, unsigned entry, double z) {
  region where = (region)(entry >> REGION_SHIFT);
  if (where == RARE)
    return rare_value(request, z);
  uint16_t entries[LANES];
  double values[LANES];
  EACH_LANE(lane) entries[lane] = (uint16_t)entry;
  store(values, splat(z));
  evaluate_region(request, where, LANES, entries, values, values);
  return values[0];
}

OUTLINE double evaluate_value(thermalfuncs_statistics statistics, int derivative, double z) {
  const piece_table *table = table_for(statistics, derivative);
  unsigned entry = cell_entry(table, z);
  if (entry >> REGION_SHIFT == DIRECT)
    return direct_value(table->pieces + entry, z);
  return indirect_value((kernel_request){statistics, derivative, false, false}, entry, z);
}

#endif
