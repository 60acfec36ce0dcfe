// Each piece is as long as its series converge. So the pieces shrink towards a pole, and find it.
#include "running.h"

#include <gsl/gsl_odeiv2.h>

#include "../formulas/coupling_table.h"
#include "../formulas/tape.h"
#include "../special/constants.h"
#include "../special/gsl_guard.h"
#include "../support/array.h"
#include "../support/vectors.h"

enum { LAST = COUPLING_TERMS - 1, MOST_ODE_STEPS = 2000, MOST_PIECES = 5000 };

static const double step_tolerance = 1e-14, series_tolerance = 1e-13;
static const double longest_piece = 4, shortest_piece = 1e-9; // in u
static const double above_rounding = 100;                     // of a beta function

typedef struct {
  const model *betas;
  int count;
  tape *tapes;
  double *errors;  // by step, for one of them
  double *floors;  // by coupling: the error that the rounding of its slope makes in any case
  double *samples; // by series, at each node of a piece
  double *y;
} equations;

static double output_of(const equations *q, ptrdiff_t k, ptrdiff_t part) {
  return q->tapes[k].registers[q->betas[k].outputs[part]];
}

static int find_slopes(double u, const double *y, double *slopes, void *data) {
  const equations *q = data;
  EACH(k, q->count) {
    EACH(i, q->count + 1) q->tapes[k].variables[i] = i < q->count ? y[i] : exp(u);
    run_tape(q->tapes + k, 1);
    slopes[k] = output_of(q, k, 0);
  }
  return are_finite(q->count, slopes) ? GSL_SUCCESS : GSL_EBADFUNC;
}

// A coupling that is 0 has no part in the curvature, even if a beta function has a root of it.
static bool take_sample(equations *q, double u, ptrdiff_t node) {
  double slopes[MOST_FIELDS];
  if (find_slopes(u, q->y, slopes, q) != GSL_SUCCESS)
    return false;
  EACH(k, q->count) {
    double *sample = q->samples + k * COUPLING_ORDERS * COUPLING_TERMS + node;
    double curvature = exp(u) * output_of(q, k, 1 + q->count);
    EACH(i, q->count) curvature += slopes[i] != 0 ? output_of(q, k, 1 + i) * slopes[i] : 0;
    const double orders[] = {q->y[k], slopes[k], curvature};
    EACH(order, COUPLING_ORDERS) sample[order * COUPLING_TERMS] = orders[order];
  }
  return true;
}

// At both ends of a piece, though with the couplings of the one.
static void find_floors(equations *q, double from, double to) {
  double slopes[MOST_FIELDS];
  EACH(end, 2) {
    find_slopes(end == 0 ? from : to, q->y, slopes, q);
    EACH(k, q->count) {
      bound_errors(&q->tapes[k].code, row_of(q->tapes + k, 0), q->errors);
      q->floors[k] = larger(end == 0 ? DBL_MIN : q->floors[k],
                            above_rounding * q->errors[*q->betas[k].outputs]);
    }
  }
}

// Node k is at cos(pi k / LAST), so the first is the piece's upper end.
static bool sample_piece(equations *q, double from, double to) {
  const gsl_odeiv2_system system = {find_slopes, NULL, (size_t)q->count, q};
  if (!take_sample(q, from, to > from ? LAST : 0))
    return false;
  find_floors(q, from, to);
  gsl_odeiv2_driver *driver =
      gsl_odeiv2_driver_alloc_scaled_new(&system, gsl_odeiv2_step_rk8pd, (to - from) / LAST,
                                         fabs(to - from) / LAST, step_tolerance, 1, 1, q->floors);
  bool is_sound = driver && gsl_odeiv2_driver_set_nmax(driver, MOST_ODE_STEPS) == GSL_SUCCESS;
  double u = from;
  for (int k = 1; is_sound && k <= LAST; k++) {
    const double next = k == LAST ? to : from + (to - from) * (1 - cos(pi * k / LAST)) / 2;
    is_sound = gsl_odeiv2_driver_apply(driver, &u, next, q->y) == GSL_SUCCESS &&
               take_sample(q, u, to > from ? LAST - k : k);
  }
  if (driver)
    gsl_odeiv2_driver_free(driver);
  return is_sound;
}

// The first sample is taken out of the sums, so that a constant stays exactly one.
static void fit_series(const double *samples, double *series) {
  EACH(j, COUPLING_TERMS) {
    double sum = 0;
    EACH(k, COUPLING_TERMS)
    sum += (samples[k] - samples[0]) * cos(pi * (double)(j * k % (2L * LAST)) / LAST) /
           (k % LAST == 0 ? 2 : 1);
    series[j] = sum * 2 / LAST / (j % LAST == 0 ? 2 : 1) + (j == 0 ? samples[0] : 0);
  }
}

// A derivative's error counts against the sizes of the lower orders too. The nodes themselves are
// rounded by this share of the piece.
static bool fit_piece(const equations *q, double placing, double *series) {
  bool has_converged = true;
  EACH(k, q->count) {
    double size = 0;
    EACH(order, COUPLING_ORDERS) {
      const ptrdiff_t first = (k * COUPLING_ORDERS + order) * COUPLING_TERMS;
      fit_series(q->samples + first, series + first);
      size += fabs(series[first]) + fabs(series[first + 1]) + fabs(series[first + 2]);
      has_converged &= fabs(series[first + LAST]) + fabs(series[first + LAST - 1]) <=
                       (series_tolerance + placing) * size + q->floors[k];
    }
  }
  return has_converged;
}

typedef struct {
  double from, to;
  const double *series;
} piece;

typedef ARRAY(piece) piece_list;

// From u to `end`, which it returns unless it stops before. `y` goes along.
static double add_pieces(equations *q, double *y, double u, double end, piece_list *pieces,
                         arena *memory, void (*poll)(void)) {
  const ptrdiff_t size = (ptrdiff_t)q->count * COUPLING_ORDERS * COUPLING_TERMS;
  double length = longest_piece, *series = NEW(memory, double, size);
  while (u != end && length > shortest_piece && pieces->count < MOST_PIECES) {
    const double next = fabs(end - u) < 1.1 * length ? end : u + copysign(length, end - u);
    bool is_sound = false;
    memcpy(q->y, y, (size_t)q->count * sizeof(double));
    WITHOUT_GSL_HANDLER(is_sound = sample_piece(q, u, next));
    poll();
    if (!is_sound || !fit_piece(q, 8 * DBL_EPSILON * fabs(u / (next - u)), series)) {
      length = fabs(next - u) / 2;
      continue;
    }
    INSERT(memory, *pieces, end > u ? pieces->count : 0,
           (piece){smaller(u, next), larger(u, next), COPY(memory, series, size)});
    memcpy(y, q->y, (size_t)q->count * sizeof(double));
    u = next;
    length = smaller(1.3 * length, longest_piece);
  }
  return u;
}

static running_couplings table_of(piece_list pieces, int count, arena *memory) {
  const ptrdiff_t size = (ptrdiff_t)count * COUPLING_ORDERS * COUPLING_TERMS;
  const ptrdiff_t length = TABLE_HEADER + 1 + pieces.count * (1 + size);
  double *table = NEW(memory, double, length), *edges = table + TABLE_HEADER;
  table[0] = count;
  table[1] = pieces.count;
  EACH(k, pieces.count) {
    edges[k] = pieces.items[k].from;
    edges[k + 1] = pieces.items[k].to;
    memcpy(edges + pieces.count + 1 + k * size, pieces.items[k].series,
           (size_t)size * sizeof(double));
  }
  return (running_couplings){table, length, NAN, NULL};
}

running_couplings run_couplings(const model *betas, int count, const double *start, double at,
                                const double range[2], arena *memory, void (*poll)(void)) {
  equations q = {betas,
                 count,
                 NEW(memory, tape, count),
                 .floors = NEW(memory, double, count),
                 NEW(memory, double, count *COUPLING_ORDERS *COUPLING_TERMS),
                 NEW(memory, double, count)};
  int longest = 0;
  EACH(k, count) {
    q.tapes[k] = prepare_tape(betas[k].code, 1, memory);
    longest = betas[k].code.length > longest ? betas[k].code.length : longest;
  }
  q.errors = NEW(memory, double, longest);
  piece_list pieces = {0};
  EACH(side, 2) {
    double *y = COPY(memory, start, count);
    const double reached = add_pieces(&q, y, at, range[side], &pieces, memory, poll);
    if (reached != range[side])
      return (running_couplings){NULL, 0, reached, y};
  }
  return table_of(pieces, count, memory);
}
