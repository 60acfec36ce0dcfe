// The layout of the coefficients that tools/tables/generate.py writes to kernel/tables.
#ifndef THERMALFUNCS_TABLES_H
#define THERMALFUNCS_TABLES_H

#include <math.h>
#include <stdint.h>

enum { ORDERS = 4 };

static const double tiny_below = 0x1p-52, heavy_from = 1536, deep_from = -512;

// constant + slopes[0] u + ... + slopes[11] u^12, in two cache lines. The centre is chosen so that
// the constant and the first slope are all but exact.
typedef struct {
  _Alignas(64) double slopes[12];
  double constant, centre;
} piece;

_Static_assert(sizeof(piece) == 128, "the generator's offsets assume this");

// The ysq from one threshold down to the next.
enum { BANDS = 5 };
typedef struct {
  double square_hi, square_lo, square_rest; // omega^2 at the bottom
  double origin;                            // 2^20, plus the cell where the root would be 0
} band;

// A cell holds the offset of its piece, in doubles. Of the first 4096, each is a 32nd of an octave
// of ysq, and the octave below `tiny_below` has the constant value at 0. Each of the others is a
// 16th of a unit in the root of a threshold's distance.
enum { CELLS_PER_ROOT = 16 };
typedef struct {
  const uint16_t *cells;
  const piece *pieces;
  const band *bands;
  double root_from; // the pieces from here down are root pieces
} piece_table;

// From the upper words of ysq and of |ysq|: the sign, six bits of exponent and five of mantissa.
#define CELL_INDEX(upper, size) (((upper) >> 20 & 2048) | ((size) >> 15 & 2047))

// The four orders, and then J - J(0).
enum { SUBTRACTED = ORDERS, PIECE_TABLES };
extern const piece_table boson_pieces[PIECE_TABLES], fermion_pieces[PIECE_TABLES];

// The d-th derivative of J's terms in 1 and z, which are pairs, plus
// z^(2-d) (root |z|^(-1/2) + log log|z| + constant + next z). The root is only on one side of 0.
typedef struct {
  double massless[2], linear[2], root[2];
  double log, constant, next;
} tiny_series;

// By part (real, imaginary), statistics and order.
extern const tiny_series tiny_table[2][2][ORDERS];

// log(2^d |J^(d)| e^Y Y^(d-3/2)) - heavy_constant, in powers of 1/Y.
enum { HEAVY_TERMS = 10 };
static const double heavy_constant = 29. / 128;
extern const double heavy_table[ORDERS][HEAVY_TERMS];

// A polynomial in u and w. A row multiplies four powers of u by one of w: first u^0..3 by w^0..10,
// then u^4..7 by w^0..6, then u^8..11 by w^0..1. The constant term stands apart, as a pair.
enum { DEEP_PIECES = 32, DEEP_GROUPS = 3, DEEP_ROWS = 20 };
static const int deep_group_start[DEEP_GROUPS + 1] = {0, 11, 18, DEEP_ROWS};

typedef struct {
  _Alignas(64) double rows[DEEP_ROWS][4];
  double constant_hi, constant_lo;
} deep_piece;

extern const deep_piece deep_real_table[ORDERS][DEEP_PIECES];
extern const deep_piece deep_imaginary_table[ORDERS][DEEP_PIECES];

// As pairs: (k pi)^2, for all of them below -deep_from; and pi/3, -pi/2, pi/4 and pi/8.
enum { THRESHOLDS = 8 };
extern const double threshold_table[THRESHOLDS][2], closed_sum_factor[ORDERS][2];

#endif
