// The layout of the coefficients that tools/tables/generate.py writes to kernel/tables.
#ifndef THERMALFUNCS_TABLES_H
#define THERMALFUNCS_TABLES_H

#include <stdint.h>

enum { ORDERS = 4 };

// constant + slopes[0] u + ... + slopes[11] u^12, in two cache lines.
typedef struct {
  _Alignas(64) double slopes[12];
  double constant, centre;
  double threshold[2]; // root pieces only: omega^2, as a sum of two doubles
} piece;

// A cell is a 32nd of an octave of ysq. Its entry holds a region and, for the first two, a piece.
typedef enum { DIRECT, ROOT, HEAVY, DEEP, RARE, REGIONS } region;
enum { CELL_BITS = 5, REGION_SHIFT = 12, PIECE_MASK = (1 << REGION_SHIFT) - 1 };
enum { HEAVY_FROM = 1536, DEEP_FROM = -512 };

typedef struct {
  const uint16_t *cells;
  const piece *pieces;
} piece_table;

extern const piece_table boson_pieces[ORDERS], fermion_pieces[ORDERS];

// The first cell of each octave, by the sign and exponent bits of ysq.
extern const uint16_t octave_start[4096];

// analytic(z) + z^(2-d) (root Re z^(-1/2) + log log|z| + constant)
typedef struct {
  double analytic[4];
  double root, log, constant;
} small_series;

extern const small_series small_table[2][ORDERS];

// log(2^d |J^(d)| e^Y Y^(d-3/2)) in powers of 1/Y.
enum { HEAVY_TERMS = 9 };
extern const double heavy_table[ORDERS][HEAVY_TERMS];

// A polynomial in u and w. A row multiplies four powers of u by one of w: first u^0..3 by w^0..10,
// then u^4..7 by w^0..6, then u^8..11 by w^0..1. The constant term stands apart, to be added last.
enum { DEEP_PIECES = 32, DEEP_GROUPS = 3, DEEP_ROWS = 20 };
static const int deep_group_start[DEEP_GROUPS + 1] = {0, 11, 18, DEEP_ROWS};

typedef struct {
  _Alignas(32) double rows[DEEP_ROWS][4];
  double constant;
} deep_piece;

extern const deep_piece deep_real_table[ORDERS][DEEP_PIECES];
extern const deep_piece deep_imaginary_table[ORDERS][DEEP_PIECES];

// (k pi)^2 as a sum of two doubles, for all of them below -DEEP_FROM.
enum { THRESHOLDS = 8 };
extern const double threshold_table[THRESHOLDS][2];

#endif
