#include "placeholders.h"

#include <math.h>
#include <string.h>

// The payload, from its lowest bit: the node, the reader's serial number, a mark that R's NA lacks,
// and in an imaginary part the node of `is_below`.
enum { NODE_BITS = 21, SERIAL_BITS = 8, MARK_AT = NODE_BITS + SERIAL_BITS, SIDE_AT = MARK_AT + 1 };
_Static_assert(MOST_NODES <= 1 << NODE_BITS && SIDE_AT + NODE_BITS <= 51, "the payload fits");
static const uint64_t marked_nan = 0x7ffULL << 52 | 1ULL << MARK_AT,
                      quiet_or_negated = 0x1001ULL << 51;

static uint64_t bits_at(const double *x) {
  uint64_t bits = 0;
  memcpy(&bits, x, sizeof bits);
  return bits;
}

static int field_of(uint64_t bits, int start, int length) {
  return (int)(bits >> start & ((1U << length) - 1));
}

static bool is_marked(const double *x) { return (bits_at(x) & marked_nan) == marked_nan; }

bool is_placeholder_at(SEXP x, R_xlen_t i) {
  if (TYPEOF(x) == REALSXP)
    return is_marked(REAL_RO(x) + i);
  return TYPEOF(x) == CPLXSXP && (is_marked(&COMPLEX_RO(x)[i].r) || is_marked(&COMPLEX_RO(x)[i].i));
}

// A sequence that R has not expanded has none.
bool has_placeholders(SEXP x) {
  if (TYPEOF(x) != CPLXSXP && (TYPEOF(x) != REALSXP || !REAL_OR_NULL(x)))
    return false;
  for (R_xlen_t i = 0, length = XLENGTH(x); i < length; i++)
    if (is_placeholder_at(x, i))
      return true;
  return false;
}

static int decoded(const reader *r, const double *x, int *is_below) {
  if (!is_marked(x)) {
    *is_below = *x == 0 && signbit(*x) ? ONE_NODE : ZERO_NODE;
    return isfinite(*x) ? constant_node(r->g, *x) : -1;
  }
  const uint64_t bits = bits_at(x);
  const int node = field_of(bits, 0, NODE_BITS);
  *is_below = field_of(bits, SIDE_AT, NODE_BITS);
  const bool is_ours =
      field_of(bits, NODE_BITS, SERIAL_BITS) == field_of(r->serial, 0, SERIAL_BITS);
  return is_ours && !(bits & quiet_or_negated) && node < r->g->count && *is_below < r->g->count
             ? node
             : -1;
}

sided_node node_at(const reader *r, SEXP x, R_xlen_t i) {
  sided_node value = from_above(-1);
  int unused = 0;
  if (TYPEOF(x) == CPLXSXP) {
    const int re = decoded(r, &COMPLEX_RO(x)[i].r, &unused);
    value.z.im = decoded(r, &COMPLEX_RO(x)[i].i, &value.is_below);
    value.z.re = value.z.im < 0 ? -1 : re;
  } else if (TYPEOF(x) == REALSXP) {
    value.z.re = decoded(r, REAL_RO(x) + i, &unused);
  } else {
    const int whole = TYPEOF(x) == INTSXP ? INTEGER_ELT(x, i) : LOGICAL_ELT(x, i);
    value.z.re = whole == NA_INTEGER ? -1 : constant_node(r->g, whole);
  }
  return value;
}

static void encode(const reader *r, int node, int is_below, double *x) {
  if (is_constant(r->g, node) && (node != ZERO_NODE || is_below <= ONE_NODE)) {
    *x = node == ZERO_NODE && is_below == ONE_NODE ? -0.0 : r->g->nodes[node].value;
    return;
  }
  const uint64_t serial = (uint64_t)field_of(r->serial, 0, SERIAL_BITS);
  const uint64_t bits =
      marked_nan | (uint64_t)node | serial << NODE_BITS | (uint64_t)is_below << SIDE_AT;
  memcpy(x, &bits, sizeof bits);
}

void set_node_at(const reader *r, SEXP x, R_xlen_t i, sided_node value) {
  encode(r, value.z.re, ZERO_NODE, TYPEOF(x) == CPLXSXP ? &COMPLEX(x)[i].r : REAL(x) + i);
  if (TYPEOF(x) == CPLXSXP)
    encode(r, value.z.im, value.is_below, &COMPLEX(x)[i].i);
}

SEXP scalar_of(const reader *r, int node) {
  SEXP x = Rf_allocVector(REALSXP, 1);
  set_node_at(r, x, 0, from_above(node));
  return x;
}
