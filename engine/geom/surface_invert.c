/* From a point to the parameters of the nearest point of a surface. */
#include "geom/surface.h"

#include "base/guard.h"

/* A point this close (squared mm) is on the surface, so no other foot is worth looking for. */
static const double ON_SURFACE = 1e-14;
/* And no further step could bring one this close any closer. */
static const double ARRIVED = 1e-18;
/* Edges of real files stray from their faces by up to this much (mm). A local search that ends
 * further off may have found the wrong foot. */
static const double EDGE_GAP = 0.01;
/* One that ends this close has not, even beside a pole. */
static const double SLIGHT_GAP = 1e-4;
static const fr_range ENDLESS = {-INFINITY, INFINITY};

typedef struct {
    fr_uv at;
    double squared; /* distance from the target */
} foot;

static foot nearer(foot a, foot b) { return b.squared < a.squared ? b : a; }

/* ---- Local search */

static bool is_blocked(double t, double slope, fr_range range) {
    return (t <= range.low && slope > 0) || (t >= range.high && slope < 0);
}

/* Newton's step along one parameter, or Gauss and Newton's where that would not lead downhill. */
static double step_along(double slope, double speed_squared, double bend) {
    return speed_squared > 0 ? -slope / (bend > 1e-3 * speed_squared ? bend : speed_squared) : 0;
}

/* The same along both. speeds holds the squared lengths of the first derivatives. */
FR_ALWAYS_INLINE fr_uv step_to_foot(const fr_second_jet *jet, fr_uv speeds, fr_vec gap, fr_uv at,
                                    fr_range u, fr_range v) {
    double slope_u = fr_dot(gap, jet->du), slope_v = fr_dot(gap, jet->dv), e = speeds.u,
           g = speeds.v;
    double bend_u = e + fr_dot(gap, jet->duu), bend_v = g + fr_dot(gap, jet->dvv);
    bool stop_u = is_blocked(at.u, slope_u, u) || e <= 1e-20 * g;
    bool stop_v = is_blocked(at.v, slope_v, v) || g <= 1e-20 * e;
    if (!stop_u && !stop_v) {
        double f = fr_dot(jet->du, jet->dv), uu = bend_u, uv = f + fr_dot(gap, jet->duv),
               vv = bend_v;
        if (uu <= 0 || uu * vv - uv * uv <= 1e-6 * e * g) {
            uu = e * (1 + 1e-12);
            uv = f;
            vv = g * (1 + 1e-12);
        }
        double determinant = uu * vv - uv * uv;
        fr_uv step = {(uv * slope_v - vv * slope_u) / determinant,
                      (uv * slope_u - uu * slope_v) / determinant};
        stop_u = is_blocked(at.u, -step.u, u);
        stop_v = !stop_u && is_blocked(at.v, -step.v, v);
        if (!stop_u && !stop_v)
            return step;
    }
    return (fr_uv){stop_u ? 0 : step_along(slope_u, e, bend_u),
                   stop_v ? 0 : step_along(slope_v, g, bend_v)};
}

/* How much of a step stays within the range. */
static double room_for(double t, double step, fr_range range) {
    if (t + step > range.high)
        return (range.high - t) / step;
    return t + step < range.low ? (range.low - t) / step : 1;
}

FR_ALWAYS_INLINE double stepped(double t, double step, double fraction, fr_range range) {
    if (fraction < 1 && fraction == room_for(t, step, range))
        return step > 0 ? range.high : range.low;
    return fr_clamp(t + step * fraction, range.low, range.high);
}

/* Newton's method squares the error, so a short step is the last, unless the derivatives change
 * much over it, as they do beside a pole. What is left is about the move times that change. */
FR_ALWAYS_INLINE bool is_last_step(const fr_second_jet *jet, fr_uv speeds, fr_uv step,
                                   double move) {
    if (move >= 1e-3)
        return false;
    double most = move < 1e-4 ? 1e-9 : 1e-17 / (move * move);
    fr_vec in_du = fr_along(fr_scale(jet->duu, step.u), jet->duv, step.v);
    fr_vec in_dv = fr_along(fr_scale(jet->duv, step.u), jet->dvv, step.v);
    return fr_dot(in_du, in_du) < most * speeds.u && fr_dot(in_dv, in_dv) < most * speeds.v;
}

static foot descend(const fr_surface *surface, fr_vec p, fr_uv start, fr_range u, fr_range v) {
    foot best = {{fr_clamp(start.u, u.low, u.high), fr_clamp(start.v, v.low, v.high)}, 0};
    fr_second_jet jet;
    fr_surface_evaluate(surface, best.at, 2, &jet);
    best.squared = fr_distance_squared(jet.point, p);
    for (int evaluations = 0; evaluations < 60 && !(best.squared < ARRIVED);) {
        fr_uv speeds = {fr_dot(jet.du, jet.du), fr_dot(jet.dv, jet.dv)};
        fr_uv step = step_to_foot(&jet, speeds, fr_sub(jet.point, p), best.at, u, v);
        double move = sqrt(speeds.u) * fabs(step.u) + sqrt(speeds.v) * fabs(step.v);
        if (!(move < INFINITY))
            break;
        double fraction = fr_min(room_for(best.at.u, step.u, u), room_for(best.at.v, step.v, v));
        for (;; fraction *= 0.3) {
            fr_uv next = {stepped(best.at.u, step.u, fraction, u),
                          stepped(best.at.v, step.v, fraction, v)};
            if (fraction == 1 && is_last_step(&jet, speeds, step, move)) {
                fr_vec landing = fr_along(fr_along(jet.point, jet.du, step.u), jet.dv, step.v);
                return (foot){next, fr_distance_squared(landing, p)};
            }
            if (move < 1e-7) /* beside a pole or a border */
                return (foot){next, fr_distance_squared(fr_surface_point(surface, next), p)};
            fr_surface_evaluate(surface, next, 2, &jet);
            double squared = fr_distance_squared(jet.point, p);
            evaluations++;
            if (squared <= best.squared * (1 + 1e-12)) {
                best = (foot){next, squared};
                break;
            }
            if (move * fraction < 1e-8 || evaluations >= 60)
                return best;
        }
    }
    return best;
}

fr_uv fr_surface_descend(const fr_surface *surface, fr_vec p, fr_uv start, fr_range u, fr_range v) {
    return descend(surface, p, start, u, v).at;
}

fr_uv fr_surface_descend_measuring(const fr_surface *surface, fr_vec p, fr_uv start, fr_range u,
                                   fr_range v, double *distance) {
    foot found = descend(surface, p, start, u, v);
    *distance = sqrt(found.squared);
    return found.at;
}

/* A local search that may cross seams. */
static foot descend_freely(const fr_surface *surface, fr_vec p, fr_uv start, fr_uv periods) {
    fr_range u, v;
    fr_surface_domain(surface, &u, &v);
    if (periods.u > 0)
        u = (fr_range){start.u - periods.u / 2, start.u + periods.u / 2};
    if (periods.v > 0)
        v = (fr_range){start.v - periods.v / 2, start.v + periods.v / 2};
    return descend(surface, p, start, u, v);
}

/* ---- Splines */

/* The patches between these pieces, inclusive. */
typedef struct {
    int first_u, last_u, first_v, last_v;
} block;

typedef struct {
    const fr_surface *surface;
    fr_vec target;
    double enough; /* a squared distance at which the search ends */
    foot best;
} patch_search;

static fr_vec control_point(const fr_spline_surface *spline, int i, int j) {
    int index = i * spline->v.count + j;
    return spline->points[index];
}

/* Counted in half steps. */
static fr_vec point_between(const fr_spline_surface *spline, int i, int j) {
    return fr_scale(fr_add(control_point(spline, i / 2, j / 2),
                           control_point(spline, (i + 1) / 2, (j + 1) / 2)),
                    0.5);
}

static fr_vec middle_of(const fr_spline_surface *spline, block b) {
    return point_between(spline, b.first_u - spline->u.degree + b.last_u,
                         b.first_v - spline->v.degree + b.last_v);
}

/* Whether the block's points all lie beyond a plane that is as far off as the best foot. */
static bool is_beyond(const patch_search *search, block b, fr_vec toward) {
    const fr_spline_surface *spline = search->surface->spline;
    double limit = fr_dot(search->target, toward) +
                   sqrt(search->best.squared * fr_dot(toward, toward)) * (1 - 1e-9);
    for (int i = b.first_u - spline->u.degree; i <= b.last_u; i++)
        for (int j = b.first_v - spline->v.degree; j <= b.last_v; j++)
            if (!(fr_dot(control_point(spline, i, j), toward) > limit))
                return false;
    return true;
}

/* Long thin blocks are told apart by the sides of their outline, not by their middles. */
static bool is_ruled_out(const patch_search *search, block b) {
    const fr_spline_surface *spline = search->surface->spline;
    fr_vec toward = fr_sub(middle_of(spline, b), search->target);
    if (is_beyond(search, b, toward))
        return true;
    int low_u = b.first_u - spline->u.degree, low_v = b.first_v - spline->v.degree;
    fr_vec rising =
        fr_sub(control_point(spline, b.last_u, b.last_v), control_point(spline, low_u, low_v));
    fr_vec falling =
        fr_sub(control_point(spline, b.last_u, low_v), control_point(spline, low_u, b.last_v));
    fr_vec normal = fr_unit(fr_cross(rising, falling));
    return is_beyond(search, b, fr_across(toward, fr_unit(fr_add(rising, falling)))) ||
           is_beyond(search, b, fr_across(toward, fr_unit(fr_sub(rising, falling)))) ||
           is_beyond(search, b, fr_scale(normal, fr_dot(normal, toward)));
}

static void descend_in_patch(patch_search *search, fr_uv start, fr_range u, fr_range v) {
    const fr_spline_surface *spline = search->surface->spline;
    foot found = descend(search->surface, search->target, start, u, v);
    if (!(found.squared < search->best.squared))
        return;
    /* Following the slope out of the patch gives a bound that rules out most of the others. */
    if (found.at.u == u.low || found.at.u == u.high || found.at.v == v.low || found.at.v == v.high)
        found = nearer(found, descend(search->surface, search->target, found.at,
                                      fr_basis_domain(&spline->u), fr_basis_domain(&spline->v)));
    search->best = found;
}

/* Samples lie inside the patch, so that no search starts on a pole. */
static fr_uv sample_place(const fr_spline_surface *spline, fr_range u, fr_range v, int i, int j) {
    return (fr_uv){fr_range_at(u, (i + 0.5) / spline->u.degree),
                   fr_range_at(v, (j + 0.5) / spline->v.degree)};
}

/* Descends from every sample that is nearer than its neighbours. One patch of high degree can hold
 * more than a turn of a thread. */
static void search_patch(patch_search *search, int piece_u, int piece_v) {
    const fr_spline_surface *spline = search->surface->spline;
    fr_range u = {spline->u.knots[piece_u], spline->u.knots[piece_u + 1]};
    fr_range v = {spline->v.knots[piece_v], spline->v.knots[piece_v + 1]};
    if (u.low == u.high || v.low == v.high)
        return;
    fr_checkpoint();
    int across = spline->u.degree, up = spline->v.degree;
    double squared[FR_MAX_DEGREE][FR_MAX_DEGREE];
    for (int i = 0; i < across; i++)
        for (int j = 0; j < up; j++)
            squared[i][j] = fr_distance_squared(
                fr_surface_point(search->surface, sample_place(spline, u, v, i, j)),
                search->target);
    for (int i = 0; i < across; i++) {
        for (int j = 0; j < up && search->best.squared > search->enough; j++) {
            double here = squared[i][j];
            if ((i == 0 || here < squared[i - 1][j]) && (j == 0 || here < squared[i][j - 1]) &&
                (i == across - 1 || here <= squared[i + 1][j]) &&
                (j == up - 1 || here <= squared[i][j + 1]))
                descend_in_patch(search, sample_place(spline, u, v, i, j), u, v);
        }
    }
}

static void search_block(patch_search *search, block b) {
    if (search->best.squared <= search->enough ||
        (search->best.squared < INFINITY && is_ruled_out(search, b)))
        return;
    if (b.first_u == b.last_u && b.first_v == b.last_v) {
        search_patch(search, b.first_u, b.first_v);
        return;
    }
    block early = b, late = b;
    if (b.last_u - b.first_u >= b.last_v - b.first_v) {
        early.last_u = (b.first_u + b.last_u) / 2;
        late.first_u = early.last_u + 1;
    } else {
        early.last_v = (b.first_v + b.last_v) / 2;
        late.first_v = early.last_v + 1;
    }
    const fr_spline_surface *spline = search->surface->spline;
    bool early_first = fr_distance_squared(middle_of(spline, early), search->target) <=
                       fr_distance_squared(middle_of(spline, late), search->target);
    search_block(search, early_first ? early : late);
    search_block(search, early_first ? late : early);
}

/* Gives back the foot to beat, unless there is a nearer one. */
static fr_uv search_spline(const fr_surface *surface, fr_vec p, double enough, foot to_beat) {
    const fr_basis *u = &surface->spline->u, *v = &surface->spline->v;
    patch_search search = {surface, p, enough, to_beat};
    search_block(&search, (block){u->degree, u->count - 1, v->degree, v->count - 1});
    return search.best.at;
}

static fr_uv invert_spline(const fr_surface *surface, fr_vec p, double enough) {
    fr_uv corner = {fr_basis_domain(&surface->spline->u).low,
                    fr_basis_domain(&surface->spline->v).low};
    return search_spline(surface, p, enough, (foot){corner, INFINITY});
}

/* Most points that are asked about are half way along an edge, and most edges are a border of their
 * spline. So this goes downhill from the middle of the nearest border. */
static foot foot_from_border(const fr_surface *surface, fr_vec p) {
    const fr_spline_surface *spline = surface->spline;
    fr_range u = fr_basis_domain(&spline->u), v = fr_basis_domain(&spline->v);
    int last_u = spline->u.count - 1, last_v = spline->v.count - 1;
    foot start = {{u.low, v.low}, INFINITY};
    for (int end = 0; end < 2; end++) {
        int i = end * last_u, j = end * last_v;
        foot on_u = {{end ? u.high : u.low, fr_range_at(v, 0.5)},
                     fr_distance_squared(point_between(spline, 2 * i, last_v), p)};
        foot on_v = {{fr_range_at(u, 0.5), end ? v.high : v.low},
                     fr_distance_squared(point_between(spline, last_u, 2 * j), p)};
        start = nearer(start, nearer(on_u, on_v));
    }
    return descend(surface, p, start.at, u, v);
}

/* ---- Revolutions */

/* The nearest point of the circle that the profile's point at v sweeps. */
static foot foot_on_parallel(const fr_surface *surface, fr_vec p, double v) {
    fr_vec axis = surface->frame.z, to = fr_sub(p, surface->frame.origin);
    fr_vec from = fr_sub(fr_curve_point(surface->curve, v), surface->frame.origin);
    double rise = fr_dot(fr_sub(to, from), axis);
    from = fr_across(from, axis);
    to = fr_across(to, axis);
    double outward = fr_length(to) - fr_length(from);
    return (foot){{fr_bearing(fr_dot(fr_cross(from, to), axis), fr_dot(from, to)), v},
                  rise * rise + outward * outward};
}

/* The stretch of the profile in which to look for the foot of p. */
static fr_range profile_span(const fr_surface *surface, fr_vec p) {
    fr_range span = fr_curve_domain(surface->curve);
    if (isfinite(span.high - span.low))
        return span;
    double middle = fr_curve_invert(surface->curve, p);
    double reach = surface->curve->kind == FR_LINE
                       ? 2 * fr_distance(p, surface->frame.origin) +
                             2 * fr_distance(p, fr_curve_point(surface->curve, middle))
                       : 2 + 2 * fabs(middle);
    return (fr_range){middle - reach, middle + reach};
}

/* The direction from the axis to a profile that lies in one plane with it, else zero. */
static fr_vec profile_side(const fr_surface *surface, fr_range span, bool *both_sides) {
    enum { SAMPLES = 5 };
    fr_vec outward[SAMPLES], widest = {0, 0, 0};
    for (int i = 0; i < SAMPLES; i++) {
        fr_vec point = fr_curve_point(surface->curve, fr_range_at(span, i / (SAMPLES - 1.0)));
        outward[i] = fr_across(fr_sub(point, surface->frame.origin), surface->frame.z);
        if (fr_dot(outward[i], outward[i]) > 1.001 * fr_dot(widest, widest))
            widest = outward[i];
    }
    fr_vec side = fr_unit(widest);
    *both_sides = surface->curve->kind != FR_SPLINE_CURVE;
    for (int i = 0; i < SAMPLES; i++) {
        if (fr_length(fr_across(outward[i], side)) > 1e-8 * fr_length(widest))
            return (fr_vec){0, 0, 0};
        *both_sides |= fr_dot(outward[i], side) < -1e-6;
    }
    return side;
}

static foot invert_skew_revolution(const fr_surface *surface, fr_vec p, fr_range span) {
    const fr_curve *curve = surface->curve;
    int steps = curve->kind == FR_SPLINE_CURVE ? 16 + 4 * curve->spline->basis.count : 32;
    fr_range domain = fr_curve_domain(curve);
    foot here = foot_on_parallel(surface, p, span.low), best = here;
    double before = INFINITY;
    for (int i = 0; i <= steps; i++) {
        foot after = foot_on_parallel(surface, p, fr_range_at(span, fr_min(1, (i + 1.0) / steps)));
        if (here.squared < before && here.squared <= after.squared) {
            fr_checkpoint();
            double v = descend(surface, p, here.at, ENDLESS, domain).at.v;
            best = nearer(best, foot_on_parallel(surface, p, v));
        }
        before = here.squared;
        here = after;
    }
    return best;
}

static fr_uv invert_revolution(const fr_surface *surface, fr_vec p) {
    fr_range span = profile_span(surface, p);
    bool both_sides = false;
    fr_vec side = profile_side(surface, span, &both_sides);
    if (fr_dot(side, side) == 0)
        return invert_skew_revolution(surface, p, span).at;
    fr_vec outward = fr_across(fr_sub(p, surface->frame.origin), surface->frame.z);
    foot best = {{0, span.low}, INFINITY};
    for (int sign = 1; sign >= (both_sides ? -1 : 1); sign -= 2) {
        fr_vec turned = fr_along(fr_sub(p, outward), side, sign * fr_length(outward));
        foot found = foot_on_parallel(surface, p, fr_curve_invert(surface->curve, turned));
        if (found.squared + ON_SURFACE < best.squared * (1 - 1e-9))
            best = found;
    }
    return best.at;
}

/* ---- Any surface */

/* A point on the axis takes the angle given for it. */
static fr_uv invert_round(const fr_surface *surface, fr_vec p, double angle_on_axis) {
    fr_vec local = fr_to_local(&surface->frame, p);
    double outward = sqrt(local.x * local.x + local.y * local.y);
    fr_uv at = {outward > 1e-9 ? fr_bearing(local.y, local.x) : angle_on_axis, local.z};
    if (surface->kind == FR_CONE) {
        double slope = fr_tan(surface->angle);
        at.v = fr_max((local.z + (outward - surface->radius) * slope) / (1 + slope * slope),
                      -surface->radius / slope);
    } else if (surface->kind == FR_SPHERE) {
        at.v = fr_atan2(local.z, outward);
    } else if (surface->kind == FR_TORUS && surface->radius >= surface->minor) {
        at.v = fr_bearing(local.z, outward - surface->radius);
    } else if (surface->kind == FR_TORUS) {
        fr_range u, v;
        fr_surface_domain(surface, &u, &v);
        at.v = fr_clamp(fr_atan2(local.z, outward - surface->radius), v.low, v.high);
    }
    return at;
}

static fr_uv invert_extrusion(const fr_surface *surface, fr_vec p) {
    double u = fr_curve_invert_along(surface->curve, p, surface->frame.z);
    return (fr_uv){u, fr_dot(fr_sub(p, fr_curve_point(surface->curve, u)), surface->frame.z)};
}

fr_uv fr_surface_invert(const fr_surface *surface, fr_vec p) {
    switch (surface->kind) {
    case FR_PLANE:
    case FR_UNSUPPORTED: {
        fr_vec offset = fr_sub(p, surface->frame.origin);
        return (fr_uv){fr_dot(offset, surface->frame.x), fr_dot(offset, surface->frame.y)};
    }
    case FR_SPLINE_SURFACE:
        return invert_spline(surface, p, ON_SURFACE);
    case FR_EXTRUSION:
        return invert_extrusion(surface, p);
    case FR_REVOLUTION:
        return invert_revolution(surface, p);
    case FR_OFFSET: /* it shares its normals with its base */
        return fr_surface_invert(surface->base, p);
    default:
        return invert_round(surface, p, 0);
    }
}

fr_uv fr_surface_invert_within(const fr_surface *surface, fr_vec p, double distance) {
    if (surface->kind != FR_SPLINE_SURFACE)
        return fr_surface_invert(surface, p);
    double enough = fr_max(distance * distance, ON_SURFACE);
    fr_uv periods = fr_surface_periods(surface);
    if (periods.u > 0 || periods.v > 0)
        return invert_spline(surface, p, enough);
    return search_spline(surface, p, enough, foot_from_border(surface, p));
}

static fr_uv in_period_of(fr_uv at, fr_uv start, fr_uv periods) {
    return (fr_uv){fr_wrap_near(at.u, start.u, periods.u), fr_wrap_near(at.v, start.v, periods.v)};
}

/* Whether the search stopped at the foot of a perpendicular, and not against a border or pole. */
static bool is_square_to_surface(const fr_surface *surface, fr_vec p, foot found) {
    fr_vec gap = fr_sub(p, fr_surface_point(surface, found.at));
    return fr_length(fr_across(gap, fr_surface_normal(surface, found.at))) < SLIGHT_GAP;
}

/* Beside a pole, a search can stop against a border that is on the wrong side of it. */
static bool is_beside_pole(const fr_surface *surface, fr_uv at, fr_range u, fr_range v) {
    fr_surface_jet jet = fr_surface_derivatives(surface, at);
    return fr_min(fr_length(jet.du) * fr_range_width_or_one(u),
                  fr_length(jet.dv) * fr_range_width_or_one(v)) < 10 * EDGE_GAP;
}

static bool is_inside(double t, fr_range domain) { return t > domain.low && t < domain.high; }

fr_uv fr_surface_invert_near(const fr_surface *surface, fr_vec p, fr_uv start) {
    if (surface->kind == FR_PLANE || surface->kind == FR_UNSUPPORTED)
        return fr_surface_invert(surface, p);
    if (surface->kind <= FR_TORUS)
        return in_period_of(invert_round(surface, p, start.u), start, fr_surface_periods(surface));
    fr_uv periods = fr_surface_periods(surface);
    foot found = descend_freely(surface, p, start, periods);
    if (found.squared < SLIGHT_GAP * SLIGHT_GAP)
        return found.at;
    fr_range u, v;
    fr_surface_domain(surface, &u, &v);
    bool inside =
        (periods.u > 0 || is_inside(found.at.u, u)) && (periods.v > 0 || is_inside(found.at.v, v));
    if (found.squared < EDGE_GAP * EDGE_GAP &&
        (inside || !is_beside_pole(surface, found.at, u, v) ||
         is_square_to_surface(surface, p, found)))
        return found.at;
    fr_uv other = fr_surface_invert(surface, p);
    bool better = fr_distance_squared(fr_surface_point(surface, other), p) < 0.99 * found.squared;
    return better ? in_period_of(other, start, periods) : found.at;
}
