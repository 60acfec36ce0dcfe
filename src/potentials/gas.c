// The free gas: pressure -V, entropy -V', energy V - T V' and squared sound speed V'/(T V'').
// The sums are scaled by exp(m/T) of the lightest species, so their ratio outlives their underflow.
#include <math.h>

#include "../special/constants.h"
#include "sums.h"

// m^2/T^2, or its limit as T falls to 0.
static double argument(double msq, double temperature) {
  return msq == 0 ? 0 : msq / temperature / temperature;
}

// Of T^(k-4) d^k V/dT^k, times 2 pi^2 exp(lightest_y).
static void sum_moments(const sum_job *job, ptrdiff_t row, double lightest_y, double moments[3]) {
  const spectrum *model = &job->model;
  for (ptrdiff_t species = 0; species < model->masses.species; species++) {
    double z = argument(mass_at(&model->masses, row, species), entry(model->per_row, row));
    double weight = signed_dof(model, species) * exp(lightest_y - sqrt(fmax(z, 0))), j[3];
    if (weight == 0 || is_off(model, species))
      continue;
    thermalfuncs_statistics statistics = statistics_of(model, species);
    for (int d = 0; d < 3; d++)
      job->path->array((kernel_request){statistics, d, false, true}, 1, &z, j + d);
    moments[0] += weight * j[0];
    moments[1] += weight * first_moment(z, j[0], j[1]);
    moments[2] += weight * second_moment(z, j[0], j[1], j[2]);
  }
}

static void describe_gas(const sum_job *job, ptrdiff_t row, double t, double gas[GAS_COLUMNS]) {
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
  sum_moments(job, row, y, moments);
  // The scaling is undone in quarters, each beside a T, so that no partial product underflows.
  double quarter = exp(-y / 4), half = quarter * quarter, cooled = t * quarter;
  double energy_moment = moments[0] - moments[1];
  gas[GAS_PRESSURE] = -moments[0] / (2 * pi * pi) * cooled * cooled * cooled * cooled;
  gas[GAS_ENTROPY] = -moments[1] / (2 * pi * pi) * cooled * cooled * cooled * quarter;
  gas[GAS_ENERGY] = energy_moment / (2 * pi * pi) * cooled * cooled * cooled * cooled;
  gas[GAS_SOUND_SPEED_SQ] = moments[1] / moments[2];
  gas[GAS_G_ENERGY] = energy_moment * 15 / (pi * pi * pi * pi) * half * half;
  gas[GAS_G_ENTROPY] = -moments[1] * 45 / (4 * pi * pi * pi * pi) * half * half;
  if (t == 0) // even with a tachyon, for which the ratios have no limit
    gas[GAS_PRESSURE] = gas[GAS_ENTROPY] = gas[GAS_ENERGY] = 0;
}

bool gas_rows(const void *data, ptrdiff_t start, ptrdiff_t count) {
  const sum_job *job = data;
  bool made_nan = false;
  for (ptrdiff_t row = start; row < start + count; row++) {
    double t = entry(job->model.per_row, row) + 0.0, gas[GAS_COLUMNS] = {0}; // + 0 mends -0
    double missing = missing_input(&job->model, row);
    if (!isnan(missing))
      describe_gas(job, row, t, gas);
    job->columns[GAS_TEMPERATURE][row] = t;
    for (int column = GAS_PRESSURE; column < GAS_COLUMNS; column++) {
      job->columns[column][row] = isnan(missing) ? missing : gas[column];
      made_nan |= isnan(gas[column]);
    }
  }
  return made_nan;
}
