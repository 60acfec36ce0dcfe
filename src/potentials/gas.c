// The free gas: pressure -V, entropy -V', energy V - T V' and squared sound speed V'/(T V'').
#include "../special/constants.h"
#include "tiles.h"

// `moments` are T^(k-4) d^k V/dT^k, times 2 pi^2 / quarter^4. That scaling is undone in quarters,
// each beside a T, so that no partial product underflows.
static inline void describe_gas(const double moments[3], double t, double quarter,
                                double gas[GAS_COLUMNS]) {
  const double per_loop = 0.5 / (pi * pi), per_boson = 15 / (pi * pi * pi * pi);
  double half = quarter * quarter, cooled = t * quarter, energy_moment = moments[0] - moments[1];
  gas[GAS_PRESSURE] = -moments[0] * per_loop * cooled * cooled * cooled * cooled;
  gas[GAS_ENTROPY] = -moments[1] * per_loop * cooled * cooled * cooled * quarter;
  gas[GAS_ENERGY] = energy_moment * per_loop * cooled * cooled * cooled * cooled;
  gas[GAS_SOUND_SPEED_SQ] = moments[1] / moments[2];
  gas[GAS_G_ENERGY] = energy_moment * per_boson * half * half;
  gas[GAS_G_ENTROPY] = -moments[1] * (0.75 * per_boson) * half * half;
}

// m^2/T^2, or its limit as T falls to 0.
static double argument(double msq, double temperature) {
  return msq == 0 ? 0 : msq / temperature / temperature;
}

// The moments times exp(lightest_y), so that their ratio outlives their underflow.
static void sum_scaled_moments(const sum_job *job, ptrdiff_t row, double lightest_y,
                               double moments[3]) {
  const spectrum *model = &job->model;
  for (ptrdiff_t species = 0; species < model->masses.species; species++) {
    double z = argument(mass_at(&model->masses, row, species), entry(model->per_row, row));
    double weight = signed_dof(model, species) * exp(lightest_y - sqrt(fmax(z, 0))), j[3] = {0};
    if (weight == 0 || is_off(model, species))
      continue;
    thermalfuncs_statistics statistics = statistics_of(model, species);
    for (int d = 0; d < (z == 0 ? 1 : 3); d++) // z J'' tends to 0
      job->path->array((kernel_request){statistics, d, .scaled = true}, 1, &z, j + d);
    moments[0] += weight * j[0];
    moments[1] += weight * (4 * j[0] - 2 * z * j[1]);
    moments[2] += weight * (12 * j[0] + z * (4 * z * j[2] - 10 * j[1]));
  }
}

static void describe_cold_gas(const sum_job *job, ptrdiff_t row, double t,
                              double gas[GAS_COLUMNS]) {
  const mass_table *masses = &job->model.masses;
  double lightest = INFINITY;
  for (ptrdiff_t species = 0; species < masses->species; species++)
    if (!is_off(&job->model, species))
      lightest = fmin(lightest, fmax(mass_at(masses, row, species), 0));
  double y = sqrt(argument(lightest, t));
  if (y > 1e20) { // all else is 0, and the limit T/m is exact to rounding
    gas[GAS_SOUND_SPEED_SQ] = t / sqrt(lightest);
    return;
  }
  double moments[3] = {0, 0, 0};
  sum_scaled_moments(job, row, y, moments);
  describe_gas(moments, t, exp(-y / 4), gas);
  if (t == 0) // even with a tachyon, for which the ratios have no limit
    gas[GAS_PRESSURE] = gas[GAS_ENTROPY] = gas[GAS_ENERGY] = 0;
}

// For a row whose plain sums are not to be trusted. Returns whether it made a NaN.
static bool fill_with_care(const sum_job *job, ptrdiff_t row, double t) {
  double gas[GAS_COLUMNS] = {0}, missing = missing_input(&job->model, row);
  if (!isnan(missing))
    describe_cold_gas(job, row, t, gas);
  bool made_nan = false;
  for (int column = GAS_PRESSURE; column < GAS_COLUMNS; column++) {
    job->columns[column][row] = isnan(missing) ? missing : gas[column];
    made_nan |= isnan(gas[column]);
  }
  return made_nan;
}

bool gas_rows(const void *data, ptrdiff_t start, ptrdiff_t count) {
  const sum_job *job = data;
  const double far_from_underflow = 0x1p-800;
  bool made_nan = false;
  tile work;
  for (begin_tiles(&work, start); sum_next_tile(job, GAS_TERMS, start + count, &work);) {
    for (int i = 0; i < work.rows; i++) {
      const double moments[3] = {work.sums[0][i], work.sums[1][i], work.sums[2][i]};
      double t = work.scale[i] + 0.0, gas[GAS_COLUMNS]; // + 0 mends -0
      ptrdiff_t row = work.start + i;
      job->columns[GAS_TEMPERATURE][row] = t;
      if (t > far_from_underflow && fabs(moments[0]) > far_from_underflow &&
          isfinite(moments[0] + moments[1] + moments[2])) {
        describe_gas(moments, t, 1, gas);
        for (int column = GAS_PRESSURE; column < GAS_COLUMNS; column++)
          job->columns[column][row] = gas[column];
      } else {
        made_nan |= fill_with_care(job, row, t);
      }
    }
  }
  return made_nan;
}
