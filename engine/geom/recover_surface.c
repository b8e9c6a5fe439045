/* Recovering surfaces: fit each kind to a few samples, then check the best against many. */
#include "geom/recover.h"

#include "base/guard.h"
#include "geom/algebra.h"
#include "geom/fit.h"

#include <stddef.h>

enum { COARSE_GRID = 5 };

typedef struct {
    const fr_surface *surface;
    fr_range u, v;
    const fr_basis *pieces_u, *pieces_v; /* NULL in a direction that is not a spline's */
} patch;

/* ---- The part of the surface to look at */

static fr_vec from_axis(const fr_frame *frame, fr_vec p) {
    return fr_across(fr_sub(p, frame->origin), frame->z);
}

/* The stretch of a revolved line or conic on the same side of the axis as the face. */
static fr_range revolved_span(const fr_surface *surface, const fr_vec *points, int count) {
    const fr_curve *curve = surface->curve;
    fr_range span = fr_range_empty();
    double widest = -1, t = 0;
    for (int i = 0; i < count; i++) {
        double v = fr_surface_invert(surface, points[i]).v;
        double width = fr_length(from_axis(&surface->frame, points[i]));
        span = fr_range_with(span, v);
        if (width > widest) {
            widest = width;
            t = v;
        }
    }
    if (fr_curve_period(curve) == 0) {
        double margin = curve->kind == FR_LINE && widest > 0 ? widest / 2 : 1;
        return fr_range_union(span, (fr_range){t - margin, t + margin});
    }
    /* Towards the face, the conic is at centre + reach cos(t - top) from the axis. */
    fr_vec side = from_axis(&surface->frame, fr_curve_point(curve, t));
    if (fr_length(side) < 1e-6) /* the face has only poles, so it is the outer sheet */
        side = fr_cross(surface->frame.z, curve->frame.z);
    double centre = fr_dot(from_axis(&surface->frame, curve->frame.origin), side);
    if (widest < 1e-6 && centre < 0) {
        side = fr_negate(side);
        centre = -centre;
    }
    double a = curve->radius * fr_dot(curve->frame.x, side);
    double b =
        (curve->kind == FR_CIRCLE ? curve->radius : curve->radius2) * fr_dot(curve->frame.y, side);
    double top = fr_atan2(b, a), half = acos(fr_clamp(-centre / hypot(a, b), -1, 1));
    return (fr_range){top - half, top + half};
}

static fr_range bounded(fr_range domain, fr_range used) {
    if (isfinite(domain.high - domain.low))
        return domain;
    double margin = fr_max(0.1, (used.high - used.low) / 4);
    return (fr_range){fr_max(used.low - margin, domain.low), used.high + margin};
}

static patch patch_of(const fr_surface *surface, const fr_vec *points, int count) {
    patch region = {.surface = surface};
    const fr_surface *base = surface;
    while (base->kind == FR_OFFSET)
        base = base->base;
    fr_surface_domain(base, &region.u, &region.v);
    fr_surface_bases(base, &region.pieces_u, &region.pieces_v);
    if (base->kind == FR_REVOLUTION) {
        if (!region.pieces_v)
            region.v = revolved_span(base, points, count);
    } else if (base->kind != FR_SPLINE_SURFACE) {
        fr_range u = fr_range_empty(), v = u;
        for (int i = 0; i < count; i++) {
            fr_uv at = fr_surface_invert(base, points[i]);
            u = fr_range_with(u, at.u);
            v = fr_range_with(v, at.v);
        }
        region.u = bounded(region.u, u);
        region.v = bounded(region.v, v);
    }
    return region;
}

/* ---- Sampling */

/* Off the borders, where poles are, and uneven, so as not to fall in step with a pattern. */
static double grid_fraction(int i, int side) {
    static const double coarse[COARSE_GRID] = {0.03, 0.23, 0.47, 0.74, 0.95};
    double golden = i * 0.618034;
    return side == COARSE_GRID ? coarse[i] : (i + 0.1 + 0.8 * (golden - floor(golden))) / side;
}

static void take_samples(const patch *region, int side, fr_samples *out) {
    out->side = side;
    /* A line is the quicker to sample, the fewer pieces it crosses. */
    bool along_u =
        region->pieces_u && region->pieces_v && region->pieces_u->count < region->pieces_v->count;
    double stops[FR_MAX_GRID];
    for (int k = 0; k < side; k++)
        stops[k] = fr_range_at(along_u ? region->u : region->v, grid_fraction(k, side));
    for (int i = 0; i < side; i++) {
        fr_surface_jet jets[FR_MAX_GRID];
        double fixed = fr_range_at(along_u ? region->v : region->u, grid_fraction(i, side));
        fr_surface_derivatives_along(region->surface, along_u, fixed, stops, side, jets);
        for (int k = 0; k < side; k++) {
            int place = along_u ? k * side + i : i * side + k;
            out->points[place] = jets[k].point;
            out->normals[place] = fr_unit(fr_cross(jets[k].du, jets[k].dv));
        }
    }
}

/* Steps through a range, with enough stops in every piece of a spline to show any bump. */
typedef struct {
    const double *knots;
    int pieces, stops_in_piece;
    double ends[2];
} ruler;

static ruler ruler_for(const fr_basis *basis, fr_range range) {
    if (!basis)
        return (ruler){NULL, 1, 7, {range.low, range.high}};
    int pieces = basis->count - basis->degree;
    return (ruler){
        basis->knots + basis->degree, pieces, (pieces > 4 ? 1 : 2) * basis->degree + 1, {0, 0}};
}

/* False for a stop in an empty piece. The last stop is pieces * stops_in_piece. */
static bool ruler_stop(const ruler *r, int stop, double *out) {
    const double *knots = r->knots ? r->knots : r->ends;
    int piece = stop / r->stops_in_piece;
    *out = knots[piece];
    if (piece == r->pieces)
        return true;
    *out += (knots[piece + 1] - knots[piece]) * (stop % r->stops_in_piece) / r->stops_in_piece;
    return knots[piece] < knots[piece + 1];
}

/* The largest distance between the patch and a fit, or some distance above the limit. */
static double deviation_of(const patch *region, const fr_surface *fit, double limit) {
    ruler across = ruler_for(region->pieces_u, region->u),
          up = ruler_for(region->pieces_v, region->v);
    double largest = 0;
    fr_uv at;
    for (int i = 0; i <= across.pieces * across.stops_in_piece; i++) {
        if (!ruler_stop(&across, i, &at.u))
            continue;
        fr_checkpoint();
        for (int j = 0; j <= up.pieces * up.stops_in_piece; j++) {
            if (!ruler_stop(&up, j, &at.v))
                continue;
            fr_vec normal, point = fr_surface_point(region->surface, at);
            double distance = fabs(fr_signed_distance(fit, point, &normal));
            if (!(distance <= limit))
                return INFINITY;
            largest = fr_max(largest, distance);
        }
    }
    return largest;
}

/* A spline is no further from a plane than its points are. */
static bool points_lie_in_plane(const patch *region, const fr_surface *plane, double *deviation) {
    if (plane->kind != FR_PLANE || region->surface->kind != FR_SPLINE_SURFACE)
        return false;
    const fr_spline_surface *spline = region->surface->spline;
    *deviation = 0;
    for (int i = 0; i < spline->u.count * spline->v.count && *deviation <= FR_EXACT_FIT; i++)
        *deviation = fr_max(*deviation, fabs(fr_to_local(&plane->frame, spline->points[i]).z));
    return *deviation <= FR_EXACT_FIT;
}

/* ---- Judging a fit */

static double size_of(const fr_samples *samples) {
    double squared = 0;
    for (int i = 1; i < samples->side * samples->side; i++)
        squared = fr_max(squared, fr_distance_squared(samples->points[0], samples->points[i]));
    return sqrt(squared);
}

static bool has_sound_sizes(const fr_surface *fit, double size, double tolerance) {
    if (fit->kind == FR_PLANE)
        return size > 0;
    if (!(fabs(fit->radius) < FR_FLATTEST * size && fit->minor < FR_FLATTEST * size))
        return false;
    if (fit->kind == FR_TORUS)
        return fit->minor > tolerance && fit->radius > tolerance - fit->minor;
    if (fit->kind == FR_CONE && !(fit->angle != 0 && fabs(fit->angle) < FR_PI / 2 - 1e-6))
        return false;
    return fit->radius > tolerance;
}

/* Whether the normals all agree with the fit's, or are all opposed to them. */
static bool normals_match(const fr_samples *samples, const fr_surface *fit, bool *opposed) {
    for (int i = 0; i < samples->side * samples->side; i++) {
        fr_vec normal;
        fr_signed_distance(fit, samples->points[i], &normal);
        double cosine = fr_dot(normal, samples->normals[i]);
        if (i == 0)
            *opposed = cosine < 0;
        if (!((*opposed ? -cosine : cosine) > 1 - FR_FIT_ANGLE * FR_FIT_ANGLE / 2))
            return false;
    }
    return true;
}

/* ---- Choosing the frame from the patch alone, so that it moves with the part */

/* The normal of the circle through three samples, stride apart; zero if they are in line. */
static fr_vec circle_axis(const fr_samples *samples, int first, int stride) {
    const fr_vec *p = samples->points;
    fr_frame circle;
    if (!fr_circle_through(p[first], p[first + stride], p[first + 2 * stride], &circle))
        return (fr_vec){0, 0, 0};
    return circle.z;
}

/* A sphere keeps the poles of its parallels, if it has any. Else they go away from the patch. */
static fr_vec sphere_axis(const fr_samples *samples, fr_vec centre) {
    for (int way = 0; way < 2; way++) {
        int along = way ? 1 : COARSE_GRID, between = way ? COARSE_GRID : 1;
        fr_vec first = circle_axis(samples, between, 2 * along);
        fr_vec second = circle_axis(samples, 3 * between, 2 * along);
        if (fr_dot(first, second) > 1 - 1e-10)
            return first;
    }
    const fr_vec *middle = &samples->points[COARSE_GRID * COARSE_GRID / 2];
    return fr_cross(fr_sub(*middle, centre), fr_sub(middle[COARSE_GRID], centre));
}

/* Positive if the grid's rows or columns go anticlockwise round the axis. */
static double winding(const fr_samples *samples, const fr_frame *frame) {
    const fr_vec *middle = &samples->points[COARSE_GRID * COARSE_GRID / 2];
    fr_vec round = fr_cross(frame->z, fr_sub(*middle, frame->origin));
    double in_u = fr_dot(round, fr_sub(middle[COARSE_GRID], middle[-COARSE_GRID]));
    double in_v = fr_dot(round, fr_sub(middle[1], middle[-1]));
    return fabs(in_u) >= 0.9 * fabs(in_v) ? in_u : in_v;
}

static void settle_frame(const patch *region, const fr_samples *samples, fr_surface *fit) {
    fr_frame *frame = &fit->frame;
    fr_vec axis = fit->kind == FR_SPHERE ? sphere_axis(samples, frame->origin) : frame->z;
    if (fr_dot(axis, axis) == 0)
        axis = frame->z;
    if (fit->kind == FR_CONE
            ? fit->angle < 0
            : (fit->kind == FR_CYLINDER || fit->kind == FR_TORUS) && winding(samples, frame) < 0)
        axis = fr_negate(axis);
    fit->angle = fabs(fit->angle);
    /* The seam goes through a corner of the patch, unless that is on the axis. */
    fr_vec corner = fr_surface_point(region->surface, (fr_uv){region->u.low, region->v.low});
    fr_vec toward = fr_across(fr_sub(corner, frame->origin), fr_unit(axis));
    if (fr_length(toward) < 1e-3 * size_of(samples)) {
        corner =
            fr_surface_point(region->surface, (fr_uv){region->u.low, fr_range_at(region->v, 0.5)});
        toward = fr_across(fr_sub(corner, frame->origin), fr_unit(axis));
    }
    if (fr_length(toward) < 1e-3 * size_of(samples))
        toward = fr_sub(samples->points[0], frame->origin);
    if (fit->kind == FR_PLANE)
        toward = fr_sub(samples->points[COARSE_GRID], samples->points[0]);
    *frame = fr_frame_make(frame->origin, axis, toward);
}

/* ---- Recovery */

/* Refits an approximation to more samples, since five may share its error, and measures it. */
static bool confirm(const patch *region, const fr_samples *coarse, double misfit, double tolerance,
                    fr_recovered_surface *out) {
    fr_surface *fit = &out->surface;
    if (!points_lie_in_plane(region, fit, &out->deviation))
        out->deviation =
            misfit <= FR_EXACT_FIT ? deviation_of(region, fit, FR_EXACT_FIT) : INFINITY;
    if (out->deviation > FR_EXACT_FIT) {
        fr_samples fine;
        take_samples(region, FR_MAX_GRID, &fine);
        if (fit->kind == FR_PLANE && !fr_fit_guess(&fine, FR_PLANE, fit))
            return false;
        if (!(fr_fit_refine(&fine, tolerance, fit) <= tolerance))
            return false;
        out->deviation = deviation_of(region, fit, tolerance);
    }
    if (!(out->deviation <= tolerance) || !has_sound_sizes(fit, size_of(coarse), tolerance))
        return false;
    settle_frame(region, coarse, fit);
    return normals_match(coarse, fit, &out->opposed);
}

static bool recover_patch(const patch *region, double tolerance, fr_recovered_surface *out) {
    fr_samples samples;
    take_samples(region, COARSE_GRID, &samples);
    double limit = tolerance;
    bool found = false;
    /* No straight line lies on a sphere or a torus. */
    int last_kind = fr_surface_is_ruled(region->surface) ? FR_CONE : FR_TORUS;
    for (int kind = FR_PLANE; kind <= last_kind; kind++) {
        fr_recovered_surface candidate;
        if (!fr_fit_guess(&samples, (fr_surface_kind)kind, &candidate.surface))
            continue;
        double misfit = fr_fit_refine(&samples, limit, &candidate.surface);
        if (!(misfit <= limit) || !confirm(region, &samples, misfit, limit, &candidate))
            continue;
        *out = candidate;
        found = true;
        if (candidate.deviation <= FR_EXACT_FIT)
            break;
        limit = candidate.deviation / FR_MUCH_BETTER;
    }
    return found;
}

bool fr_recover_face_surface(const fr_surface *surface, const fr_vec *points, int count,
                             double tolerance, fr_recovered_surface *out) {
    if (surface->kind <= FR_TORUS) {
        *out = (fr_recovered_surface){.surface = *surface};
        return true;
    }
    if (surface->kind == FR_UNSUPPORTED || (count < 1 && surface->kind != FR_SPLINE_SURFACE))
        return false;
    patch region = patch_of(surface, points, count);
    return recover_patch(&region, tolerance, out);
}

/* Cuts one direction of a patch down to the pieces that a range reaches into, which go in *room.
 * False if none is left out. */
static bool narrow(fr_range *range, const fr_basis **pieces, fr_range used, double period,
                   fr_basis *room) {
    const fr_basis *all = *pieces;
    if (!all)
        return false;
    double middle = fr_range_at(used, 0.5),
           shift = fr_wrap_near(middle, fr_range_at(*range, 0.5), period) - middle;
    used = (fr_range){used.low + shift, used.high + shift};
    if (used.low > used.high || (period > 0 && (used.low < range->low || used.high > range->high)))
        return false;
    int first = fr_basis_piece(all, used.low), last = fr_basis_piece(all, used.high);
    *room =
        (fr_basis){all->degree, last - first + 1 + all->degree, all->knots + first - all->degree};
    fr_range whole = *range;
    *range = fr_basis_domain(room);
    *pieces = room;
    return range->low > whole.low || range->high < whole.high;
}

bool fr_recover_surface_pieces(const fr_surface *surface, fr_range u, fr_range v,
                               const fr_vec *points, int count, double tolerance,
                               fr_recovered_surface *out) {
    patch region = patch_of(surface, points, count);
    fr_uv periods = fr_surface_periods(surface);
    fr_basis some_u, some_v;
    bool fewer_u = narrow(&region.u, &region.pieces_u, u, periods.u, &some_u);
    bool fewer_v = narrow(&region.v, &region.pieces_v, v, periods.v, &some_v);
    return (fewer_u || fewer_v) && recover_patch(&region, tolerance, out);
}
