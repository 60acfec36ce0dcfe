// The reduced action may have several minima, such as one to each side of a hill. Each is looked
// for on a coarse mesh, from the straight path and from bent ones.
#ifndef THERMALFUNCS_ROUTES_H
#define THERMALFUNCS_ROUTES_H

#include "profile.h"

typedef struct {
  profile p;
  double left;       // as from settle_profile(): infinity if it is no minimum
  const double *gap; // of its barrier
} route;

typedef ARRAY(route) route_list; // each once, with the least action first

bool is_same_route(const barrier *b, const profile *one, const profile *other);

// From a route of a barrier nearby. All of these keep the list in scratch memory.
void follow_route(const barrier *b, const route *known, route_list *found);

typedef enum { PATH_HAS_BARRIER, PATH_IS_DOWNHILL, PATH_MEETS_FAULT } straight_path;
straight_path search_routes(const barrier *b, route_list *found);

// From a wall that reaches the true vacuum, however large its action.
void search_from_true_vacuum(const barrier *b, route_list *found);

#endif
