#include "bounce.h"

#include "../../phases/minimum/gap.h"
#include "destination.h"
#include "refinement.h"
#include "wall_shape.h"

// Factors on the least action: within the first, coarse meshes cannot tell which route is the best;
// within the second, a route may be the best at a temperature nearby.
static const double rival = 1.1, worth_following = 3;

// A profile with more than this error from its mesh is still on its way to some other shape.
static const double worst_error = 1e-4;

bounce bounce_of_status(bounce_status status) {
  const double action = status == BOUNCE_STABLE ? INFINITY : status == BOUNCE_NO_BARRIER ? 0 : NAN;
  return (bounce){status, action, NAN, .error = NAN, .radius = NAN};
}

// What counts as the true vacuum.
typedef enum { ITSELF, ITSELF_OR_BEYOND_CUSP, ANY_MINIMUM } goal;

// Beside a lower bubble into an abyss, no action would mean anything.
static bounce_status status_of_end(const barrier *b, const state *end, goal wanted) {
  if (!end)
    return BOUNCE_FAILED;
  const bool is_wanted = wanted == ANY_MINIMUM || is_true_vacuum(b, end) ||
                         (wanted == ITSELF_OR_BEYOND_CUSP && is_beyond_cusp(b, end));
  return is_wanted ? BOUNCE_OK : BOUNCE_ELSEWHERE;
}

// A profile that stopped short of a minimum still bounds the action from above, and so discredits
// any higher bubble. But not if its outer wall has come away, round a shell of some other phase.
static bounce_status status_of_stray(const barrier *b, const profile *p) {
  const state *end = destination_of(b, outermost_well(b, p));
  return status_of_end(b, end, ITSELF_OR_BEYOND_CUSP) == BOUNCE_ELSEWHERE ? BOUNCE_ELSEWHERE
                                                                          : BOUNCE_FAILED;
}

static bounce refine_route(const barrier *b, const route *r, double tolerance, goal wanted) {
  if (!isfinite(r->left))
    return bounce_of_status(status_of_stray(b, &r->p));
  const state *end = destination_of(b, r->p.x);
  bounce_status status = status_of_end(b, end, wanted);
  if (status != BOUNCE_OK)
    return (bounce){status, NAN, NAN, NAN, .other = end};
  profile p = copy_profile(b, b->s->scratch, &r->p);
  const double error = refine_profile(b, &p, r->left, tolerance);
  if (!(error < larger(tolerance, smaller(worst_error + surely * p.rounding, 1))))
    return bounce_of_status(status_of_stray(b, &p));
  if (!is_same_route(b, &p, &r->p))
    status = status_of_end(b, end = destination_of(b, p.x), wanted);
  if (status != BOUNCE_OK)
    return bounce_of_status(status);
  const bool is_elsewhere = wanted == ANY_MINIMUM && !is_true_vacuum(b, end);
  return (bounce){
      BOUNCE_OK, p.action, NAN, error, p, .is_elsewhere = is_elsewhere, is_elsewhere ? end : NULL};
}

static bounce best_of(const barrier *b, route_list found, double tolerance, goal wanted) {
  search *s = b->s;
  bounce best = bounce_of_status(found.count > 0 ? BOUNCE_ELSEWHERE : BOUNCE_FAILED);
  route_list kept = {0};
  const state *easier = NULL;
  FOR_EACH(r, found) {
    bool is_kept = r->p.action < worth_following * best.action && isfinite(r->left);
    if (r->p.action > rival * best.action) {
      is_kept = is_kept && status_of_end(b, destination_of(b, r->p.x), wanted) == BOUNCE_OK;
    } else {
      const bounce tried = refine_route(b, r, tolerance, wanted);
      if (tried.status == BOUNCE_FAILED && best.status != BOUNCE_OK)
        return tried;
      is_kept = tried.status == BOUNCE_OK;
      easier = easier || is_kept || best.status == BOUNCE_OK ? easier : tried.other;
      best = is_kept && !(tried.action >= best.action) ? tried : best;
    }
    if (is_kept)
      APPEND(s->lasting, kept,
             (route){copy_profile(b, s->lasting, &r->p), r->left, COPY(s->lasting, b->gap, b->n)});
  }
  if (best.status != BOUNCE_OK)
    return best;
  best.slope = action_slope(b, &best.p);
  best.radius = rough_radius(b, &best.p);
  best.p = copy_profile(b, s->lasting, &best.p);
  best.routes = kept;
  best.other =
      best.other || easier ? copy_state(s, s->lasting, best.other ? best.other : easier) : NULL;
  return best;
}

static bounce search_and_refine(const barrier *b, bounce_request request) {
  const goal wanted = request.takes_any ? ITSELF : ITSELF_OR_BEYOND_CUSP;
  route_list found = {0}, more = {0};
  if (request.known)
    FOR_EACH(known, *request.known) follow_route(b, known, &found);
  if (!request.searches) {
    const bounce followed =
        best_of(b, found, request.tolerance, request.follows_any ? ANY_MINIMUM : wanted);
    if (followed.status == BOUNCE_OK)
      return followed;
  }
  const straight_path path = search_routes(b, &found);
  if (path != PATH_HAS_BARRIER)
    return bounce_of_status(path == PATH_IS_DOWNHILL ? BOUNCE_NO_BARRIER : BOUNCE_FAILED);
  const bounce best = best_of(b, found, request.tolerance, wanted);
  if (best.status != BOUNCE_ELSEWHERE)
    return best;
  search_from_true_vacuum(b, &more);
  const bounce last = best_of(b, more, request.tolerance, wanted);
  if (last.status == BOUNCE_OK)
    return last;
  return request.takes_any ? best_of(b, found, request.tolerance, ANY_MINIMUM) : best;
}

bounce least_bounce(const barrier *b, bounce_request request) {
  const gap g = depth_gap(b->s, b->from, b->to);
  if (!(g.value > 0 && has_sign(g)))
    return bounce_of_status(BOUNCE_STABLE);
  const arena_mark mark = b->s->scratch->top;
  bounce found = search_and_refine(b, request);
  const bool is_spoilt = found.status == BOUNCE_FAILED ||
                         (found.error > request.tolerance && found.error > request.enough);
  if (has_sharper_gradient(b) && is_spoilt) {
    barrier sharper = *b;
    sharper.integrates_gradient = true;
    if (found.error < worst_error)
      request = (bounce_request){request.tolerance, &found.routes,      false,
                                 request.takes_any, found.is_elsewhere, 0};
    const bounce again = search_and_refine(&sharper, request);
    found = again.error < found.error || !(found.error < worst_error) ? again : found;
  }
  release_to(b->s->scratch, mark);
  return found;
}
