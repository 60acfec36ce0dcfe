#include "lobatto.h"

#include "../special/constants.h"
#include "vectors.h"

// The Legendre polynomials of this degree and of the one below.
static void legendre_pair(int degree, double z, double pair[2]) {
  pair[0] = z;
  pair[1] = 1;
  for (int k = 2; k <= degree; k++) {
    const double next = ((2 * k - 1) * z * pair[0] - (k - 1) * pair[1]) / k;
    pair[1] = pair[0];
    pair[0] = next;
  }
}

// The nodes are the roots of z P_p - P_(p-1), whose slope is (p + 1) P_p.
static double node_of(int degree, ptrdiff_t k) {
  enum { NEWTON_STEPS = 5 }; // from Chebyshev's points
  double z = -cos(pi * (double)k / degree), pair[2];
  EACH(step, NEWTON_STEPS) {
    legendre_pair(degree, z, pair);
    z -= (z * pair[0] - pair[1]) / ((degree + 1) * pair[0]);
  }
  return 2 * k == degree ? 0 : z;
}

void make_lobatto_rule(int degree, lobatto_rule *rule) {
  rule->degree = degree;
  EACH(k, degree + 1) {
    double pair[2];
    rule->nodes[k] = 2 * k <= degree ? node_of(degree, k) : -rule->nodes[degree - k];
    legendre_pair(degree, rule->nodes[k], pair);
    rule->weights[k] = 2 / (degree * (degree + 1) * pair[0] * pair[0]);
    rule->barycentric[k] = 1 / pair[0];
    rule->top_modes[0][k] = rule->weights[k] * pair[0] * degree / 2;
    rule->top_modes[1][k] = rule->weights[k] * pair[1] * (degree - 0.5);
  }
  EACH(i, degree + 1) {
    double *row = rule->derivative[i], sum = 0;
    EACH(j, degree + 1) {
      row[j] = i == j ? 0
                      : rule->barycentric[j] /
                            (rule->barycentric[i] * (rule->nodes[i] - rule->nodes[j]));
      sum += row[j];
    }
    row[i] = -sum;
  }
}

void lobatto_basis(const lobatto_rule *rule, double z, double *basis) {
  double sum = 0;
  EACH(k, rule->degree + 1) {
    if (z == rule->nodes[k]) {
      EACH(j, rule->degree + 1) basis[j] = j == k;
      return;
    }
    sum += basis[k] = rule->barycentric[k] / (z - rule->nodes[k]);
  }
  EACH(k, rule->degree + 1) basis[k] *= 1 / sum;
}
