#include "newton_system.h"

#include "../../support/jacobi.h"

static double *stiffness_of(const barrier *b, const mesh *m) {
  const lobatto_rule *rule = &b->rules->own;
  double *stiffness = NEW(b->s->scratch, double, m->nodes *(DEGREE + 1));
  EACH(e, m->elements) {
    const double per_length = 2 / (m->edges[e + 1] - m->edges[e]);
    EACH(k, DEGREE + 1) {
      const double weight = m->volumes[e * (DEGREE + 1) + k] * per_length * per_length;
      const double *row = rule->derivative[k];
      EACH(j, DEGREE + 1) {
        double *entries = stiffness + (e * DEGREE + j) * (DEGREE + 1);
        EACH(i, DEGREE + 1 - j) entries[i] += weight * row[j] * row[j + i];
      }
    }
  }
  return stiffness;
}

newton_system new_newton_system(const barrier *b, const profile *p) {
  search *s = b->s;
  const ptrdiff_t n = b->n, size = (p->mesh.nodes - 1) * n, stride = (DEGREE + 1) * n;
  int *lengths = allocate(s->scratch, (size_t)size, sizeof(int));
  EACH(e, p->mesh.elements)
  EACH(j, DEGREE * n)
  lengths[e * DEGREE * n + j] = (int)((e + 1 < p->mesh.elements ? stride : stride - n) - 1 - j);
  newton_system system = {b,
                          p,
                          size,
                          stiffness_of(b, &p->mesh),
                          new_jets(s->e, s->scratch, p->mesh.nodes - 1),
                          scratch(s, size),
                          .factors = {size, stride, lengths, scratch(s, size * stride)}};
  EACH(k, BORDERS) {
    system.borders[k] = scratch(s, size + n);
    system.substituted[k] = scratch(s, size);
  }
  return system;
}

// From the slopes, and not from A, whose terms cancel inside a large bubble. The pin is the change
// of x in a stretch, weighted to where the wall is.
static void add_kinetic_terms(const newton_system *system, ptrdiff_t element, double *slopes) {
  const barrier *b = system->b;
  const mesh *m = &system->p->mesh;
  const ptrdiff_t n = b->n, first = element * DEGREE;
  const double per_length = 2 / (m->edges[element + 1] - m->edges[element]);
  double *force = system->borders[0] + first * n, *pin = system->borders[2] + first * n;
  element_slopes(b, system->p, element, slopes);
  EACH(k, DEGREE + 1) {
    const double *own = slopes + k * n, volume = m->volumes[element * (DEGREE + 1) + k];
    const double share = volume * dot(n, own, own) / system->p->kinetic;
    EACH(i, n) {
      const double flux = volume * per_length * own[i];
      pin[k * n + i] += share * shell_at(b, m->r[first + k]) * own[i];
      EACH(j, DEGREE + 1) force[j * n + i] += b->rules->own.derivative[k][j] * flux;
    }
  }
}

bool linearise(newton_system *system) {
  const barrier *b = system->b;
  const profile *p = system->p;
  const ptrdiff_t n = b->n;
  if (!jets_at(b, p->mesh.nodes - 1, p->x, p->height, system->jets))
    return false;
  const arena_mark mark = b->s->scratch->top;
  double *slopes = scratch(b->s, (DEGREE + 1) * n);
  EACH(j, system->size + n) system->borders[0][j] = system->borders[2][j] = 0;
  EACH(e, p->mesh.elements) add_kinetic_terms(system, e, slopes);
  EACH(k, p->mesh.nodes - 1) EACH(i, n) {
    const ptrdiff_t j = k * n + i;
    system->borders[1][j] =
        p->stretch * p->stretch * p->mesh.weights[k] * system->jets[k].gradient[i];
    system->gradient[j] = system->borders[0][j] + system->borders[1][j];
  }
  release_to(b->s->scratch, mark);
  return true;
}

static void fill_band(const newton_system *system, double damping) {
  const profile *p = system->p;
  const band *matrix = &system->factors;
  const ptrdiff_t n = system->b->n;
  memset(matrix->entries, 0, (size_t)(matrix->size * matrix->stride) * sizeof(double));
  EACH(k, p->mesh.nodes - 1) {
    const double weight = p->stretch * p->stretch * p->mesh.weights[k];
    const double *stiffness = system->stiffness + k * (DEGREE + 1);
    EACH(j, n) {
      double *column = matrix->entries + (k * n + j) * matrix->stride;
      EACH(i, DEGREE + 1) column[i * n] = (1 + damping) * stiffness[i];
      EACH(i, n - j) column[i] += weight * system->jets[k].hessian[j * n + j + i];
    }
  }
}

// By Sylvester's law of inertia, the Hessian is positive if the band's negative pivots and the
// corner's positive eigenvalues are two together.
bool factor_system(newton_system *system, double damping) {
  enum { FEWEST_FIELDS_TO_POLL = 8 };
  const profile *p = system->p;
  const ptrdiff_t columns = DEGREE * system->b->n;
  int count = 0;
  fill_band(system, damping);
  EACH(e, p->mesh.elements) {
    if ((count += factor_band(&system->factors, e * columns, (e + 1) * columns)) > 2)
      return false;
    if (system->b->n >= FEWEST_FIELDS_TO_POLL)
      system->b->s->e->poll();
  }
  double corner[BORDERS * BORDERS];
  EACH(j, BORDERS) {
    substitute_forward(&system->factors, memcpy(system->substituted[j], system->borders[j],
                                                (size_t)system->size * sizeof(double)));
    EACH(i, j + 1)
    corner[j * BORDERS + i] = corner[i * BORDERS + j] =
        product_over_pivots(&system->factors, system->substituted[i], system->substituted[j]) /
        p->kinetic;
  }
  corner[0] -= 1;
  corner[BORDERS + 1] -= p->stretch * p->stretch * p->potential / p->kinetic;
  if (!are_finite((ptrdiff_t)BORDERS * BORDERS, corner))
    return false;
  diagonalise_by_jacobi(BORDERS, corner, system->corner_values, system->corner_vectors);
  EACH(k, BORDERS) count += system->corner_values[k] > 0;
  return count == 2;
}

void solve_system(const newton_system *system, double *x) {
  double overlaps[BORDERS], multipliers[BORDERS] = {0};
  substitute_forward(&system->factors, x);
  EACH(k, BORDERS)
  overlaps[k] =
      product_over_pivots(&system->factors, system->substituted[k], x) / system->p->kinetic;
  EACH(k, BORDERS) {
    const double *vector = system->corner_vectors + k * BORDERS;
    EACH(i, BORDERS)
    multipliers[i] += vector[i] * dot(BORDERS, vector, overlaps) / system->corner_values[k];
  }
  EACH(k, BORDERS) EACH(j, system->size) x[j] -= multipliers[k] * system->substituted[k][j];
  substitute_back(&system->factors, x);
}

void apply_stiffness(const newton_system *system, const double *x, double *product) {
  const ptrdiff_t n = system->b->n, nodes = system->size / n;
  EACH(j, system->size) product[j] = 0;
  EACH(k, nodes) for (ptrdiff_t other = k; other <= k + DEGREE && other < nodes; other++) {
    const double entry = system->stiffness[k * (DEGREE + 1) + other - k];
    EACH(i, n) {
      product[k * n + i] += entry * x[other * n + i];
      product[other * n + i] += other > k ? entry * x[k * n + i] : 0;
    }
  }
}
