// `sweep SEED COUNT` prints the kernel's worst errors on COUNT arguments, by quantity, region and
// path, and fails if one is beyond its documented bound.
// `sweep --check` holds its exact values against a file from tools/reference/tabulate.py.
#include <float.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "../../src/kernel/kernel.h"
#include "../checks/reference_rows.h"
#include "arguments.h"
#include "exact.h"

enum { REAL, IMAGINARY, SCALED, SUBTRACTED, QUANTITIES };
enum { DEEP, ROOTS, DIRECT, TINY, HEAVY, REGIONS };
enum { PATHS = 3, BATCH = 1000, MOST_THREADS = 256 };
static const char *const quantity_names[] = {"real", "imaginary", "scaled", "subtracted"};
static const char *const region_names[] = {"deep", "roots", "direct", "tiny", "heavy"};

typedef struct {
  double error, z;
  bool fermion;
  int derivative;
} record;

typedef struct {
  record worst[QUANTITIES][REGIONS][PATHS];
} records;

static uint64_t seed, batches;
static atomic_ullong next_batch;

static int region_of(bool fermion, double z) {
  if (z <= (fermion ? -4 : -16))
    return z <= -512 ? DEEP : ROOTS;
  if (z >= 1536)
    return HEAVY;
  return fabs(z) < 0x1p-52 ? TINY : DIRECT;
}

static long double exact_quantity(const exact_values *exact, int quantity, int d) {
  switch (quantity) {
  case REAL: return exact->real[d];
  case IMAGINARY: return exact->imaginary[d];
  case SCALED: return exact->scaled[d];
  default: return exact->subtracted;
  }
}

static double error_in_eps(long double value, long double exact, int quantity, int d, double z) {
  if (fabsl(exact) > DBL_MAX && value == (double)exact)
    return 0;
  bool oscillates = z < (quantity == SUBTRACTED ? -1 : 0);
  double least = oscillates ? ldexp(pow(1 - z, 0.75 - d / 2.), -d) : DBL_MIN;
  double error = (double)(fabsl(value - exact) / fmaxl(fabsl(exact), least) / DBL_EPSILON);
  return isnan(error) ? INFINITY : error;
}

static void keep_worse(record *kept, record other) {
  if (other.error > kept->error)
    *kept = other;
}

static void measure(records *found, bool fermion, const double *z, const exact_values *exact) {
  for (int rank = 0; supported_path(rank); rank++) {
    for (int choice = 0; choice <= 4 * SUBTRACTED; choice++) {
      int quantity = choice / 4, d = choice % 4;
      kernel_request request = {fermion ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON, d,
                                quantity == IMAGINARY, quantity == SCALED, quantity == SUBTRACTED};
      double values[BATCH];
      supported_path(rank)->array(request, BATCH, z, values);
      for (int i = 0; i < BATCH; i++) {
        long double truth = exact_quantity(exact + i, quantity, d);
        if (values[i] != truth && (quantity != SCALED || z[i] > 0))
          keep_worse(&found->worst[quantity][region_of(fermion, z[i])][rank],
                     (record){error_in_eps(values[i], truth, quantity, d, z[i]), z[i], fermion, d});
      }
    }
  }
}

static void *sweep_batches(void *found) {
  for (uint64_t batch = next_batch++; batch < batches; batch = next_batch++) {
    uint64_t state = seed << 40 | batch;
    state = (uint64_t)(uniform(&state) * 0x1p64);
    double z[BATCH];
    exact_values exact[BATCH];
    for (int i = 0; i < BATCH; i++) {
      do
        z[i] = draw_argument(&state);
      while (z[i] == 0);
      exact[i] = evaluate_exactly(batch % 2, z[i]);
    }
    measure(found, batch % 2, z, exact);
  }
  return NULL;
}

static double bound(int quantity, int region, const kernel_path *path) {
  if (quantity != REAL || !path->is_fused)
    return 2;
  return region == DEEP ? 1.5 : 1;
}

static int report(const records *found, int threads) {
  int failures = 0;
  puts("quantity   region path      eps    function ysq");
  for (int cell = 0; cell < QUANTITIES * REGIONS * PATHS; cell++) {
    int quantity = cell / (REGIONS * PATHS), region = cell / PATHS % REGIONS, rank = cell % PATHS;
    record worst = {0};
    for (int t = 0; t < threads; t++)
      keep_worse(&worst, found[t].worst[quantity][region][rank]);
    if (worst.error == 0)
      continue;
    bool failed = worst.error > bound(quantity, region, supported_path(rank));
    printf("%-10s %-6s %-9s %-6.3f %c%-7d %a%s\n", quantity_names[quantity], region_names[region],
           supported_path(rank)->name, worst.error, "BF"[worst.fermion], worst.derivative, worst.z,
           failed ? " FAILED" : "");
    failures += failed;
  }
  return failures;
}

static int check_exact_values(void) {
  char line[LINE];
  double row[1 + 2 * REFERENCE_COLUMNS], worst = 0;
  int rows = 0;
  for (; read_row(line, row, 1 + 2 * REFERENCE_COLUMNS); rows++) {
    const exact_values exact[2] = {evaluate_exactly(false, row[0]), evaluate_exactly(true, row[0])};
    for (int column = 0; column < REFERENCE_COLUMNS; column++) {
      bool subtracted = column >= 16;
      int quantity = subtracted ? SUBTRACTED : column / 8, d = subtracted ? 0 : column % 4;
      long double ours =
          exact_quantity(exact + (subtracted ? column : column / 4) % 2, quantity, d);
      long double theirs = row[1 + column] + 0x1p-52L * row[1 + REFERENCE_COLUMNS + column];
      worst = fmax(worst, error_in_eps(theirs, ours, quantity, d, row[0]));
    }
  }
  printf("The sweep's exact values are within %.3f eps of mpmath's, at %d arguments\n", worst,
         rows);
  return rows == 0 || worst > 0.05;
}

int main(int count, char **arguments) {
  prepare_exact();
  if (count == 2 && strcmp(arguments[1], "--check") == 0)
    return check_exact_values();
  if (count != 3 || !(strtod(arguments[2], NULL) >= BATCH)) {
    puts("usage: sweep SEED COUNT, with COUNT at least 1000; or sweep --check <FILE");
    return 2;
  }
  seed = strtoull(arguments[1], NULL, 10);
  batches = (uint64_t)(strtod(arguments[2], NULL) / BATCH);
  static records found[MOST_THREADS];
  pthread_t workers[MOST_THREADS];
  int threads = 1;
  while (threads < sysconf(_SC_NPROCESSORS_ONLN) && threads < MOST_THREADS &&
         pthread_create(workers + threads, NULL, sweep_batches, found + threads) == 0)
    threads++;
  sweep_batches(found);
  for (int t = 1; t < threads; t++)
    pthread_join(workers[t], NULL);
  return report(found, threads) > 0;
}
