// The bubble of least action from one minimum to another, at one temperature.
#ifndef THERMALFUNCS_BOUNCE_H
#define THERMALFUNCS_BOUNCE_H

#include "routes.h"

enum { FROM, TO };

typedef enum {
  BOUNCE_OK,
  BOUNCE_STABLE,         // the true vacuum is not lower
  BOUNCE_NO_BARRIER,     // the false vacuum has ended
  BOUNCE_NO_TRUE_VACUUM, // the true one has
  BOUNCE_ELSEWHERE,      // every bubble leads to another minimum
  BOUNCE_FAILED
} bounce_status;

// In lasting memory.
typedef struct {
  bounce_status status;
  double action, slope, error; // S, dS/dT, and the relative error of S; or NaN
  profile p;                   // if the status is BOUNCE_OK
  route_list routes;           // to start from at a temperature nearby
  double radius;               // roughly
  bool is_elsewhere;
  const state *other; // where it then leads, or else where an easier bubble does; or NULL
} bounce;

typedef struct {
  double tolerance;
  const route_list *known; // of a barrier nearby, or NULL
  bool searches;           // for new routes, even if a known one leads to the true vacuum
  bool takes_any;          // if no bubble leads there, the least that leads to another minimum
  bool follows_any;        // the known routes were such bubbles
  double enough; // an error from rounding that is not worth avoiding, if above the tolerance
} bounce_request;

bounce least_bounce(const barrier *b, bounce_request request);

// One with no profile.
bounce bounce_of_status(bounce_status status);

#endif
