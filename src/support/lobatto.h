// Gauss-Lobatto rules on [-1, 1]. Values at the degree + 1 nodes stand for a polynomial, and the
// weights integrate any polynomial of up to twice the degree, less 1.
#ifndef THERMALFUNCS_LOBATTO_H
#define THERMALFUNCS_LOBATTO_H

enum { MOST_LOBATTO_NODES = 13 };

typedef struct {
  int degree;
  double nodes[MOST_LOBATTO_NODES], weights[MOST_LOBATTO_NODES];
  double barycentric[MOST_LOBATTO_NODES];
  double derivative[MOST_LOBATTO_NODES][MOST_LOBATTO_NODES]; // [i] gives the slope at node i
  double top_modes[2][MOST_LOBATTO_NODES]; // [k] gives the Legendre coefficient of degree - k
} lobatto_rule;

void make_lobatto_rule(int degree, lobatto_rule *rule);

// The weight of each node in the polynomial's value at z.
void lobatto_basis(const lobatto_rule *rule, double z, double *basis);

#endif
