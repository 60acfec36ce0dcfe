// The layout of the coefficients that tools/tables/generate.py writes to kernel/tables.
#ifndef THERMALFUNCS_TABLES_H
#define THERMALFUNCS_TABLES_H

#include <stdint.h>

enum { ORDERS = 4 };

// constant + slopes[0] u + ... + slopes[11] u^12, in two cache lines.
typedef struct {
  _Alignas(64) double slopes[12];
  double constant, centre;
} piece;

_Static_assert(sizeof(piece) == 128, "the generator's offsets assume this");

// The ysq from one threshold down to the next.
enum { BANDS = 5 };
typedef struct {
  double square_hi, square_lo; // omega^2 at the bottom
  double first_cell;           // the sliver of a cell above this edge goes with the cell below it
} band;

// A cell is a 32nd of an octave of ysq, and holds the offset of its piece in bytes.
typedef struct {
  const uint16_t *cells;
  const piece *pieces;
  const band *bands;
  double root_from; // the pieces from here down are root pieces
} piece_table;

extern const piece_table boson_pieces[ORDERS], fermion_pieces[ORDERS];

// From ysq's upper 32 bits: its sign, the low five of its exponent, the top five of its mantissa.
#define CELL_INDEX(upper) (((upper) >> 21 & 1024) | ((upper) >> 15 & 1023))

static const double largest_small = 0x1.fffffffffffffp-17, heavy_from = 1536, deep_from = -512;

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
  _Alignas(64) double rows[DEEP_ROWS][4];
  double constant;
} deep_piece;

extern const deep_piece deep_real_table[ORDERS][DEEP_PIECES];
extern const deep_piece deep_imaginary_table[ORDERS][DEEP_PIECES];

// (k pi)^2 as a sum of two doubles, for all of them below -deep_from.
enum { THRESHOLDS = 8 };
extern const double threshold_table[THRESHOLDS][2];

#endif
