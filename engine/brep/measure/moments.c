/* The integral over a region is that of a strip, from a base line up to the boundary, taken round
 * the boundary. Strips have closed forms on elementary surfaces. */
#include "brep/measure/moments.h"
#include "base/guard.h"
#include "brep/measure/flat.h"
#include "brep/measure/gauss.h"
#include "brep/trim/grid.h"
#include "brep/trim/region.h"

/* Knots closer than this share of a face are passed over in a strip. */
enum { MOST_STRIP_STRETCHES = 64, MOST_PIECE_STRETCHES = 4096 };

typedef struct {
    const fr_solid *solid;
    const fr_chart *chart;
    fr_vec reference;
    bool along_u;  /* the direction of the strips */
    double base;   /* where they start */
    double height; /* the range that they cover */
    double width;  /* the range across them */
} integration;

static void add_scaled(fr_moments *sum, fr_moments term, double factor) {
    sum->area += factor * term.area;
    sum->moment = fr_along(sum->moment, term.moment, factor);
    sum->flux += factor * term.flux;
}

/* Integrals along the profile (r, h) of a surface of revolution, with s its length. */
typedef struct {
    double r_ds, rr_ds, rh_ds, r_dh, r_dr;
    double r_sweep; /* of r (r dh - h dr) */
} profile_sums;

/* For r = radius + slope v and h = v. */
static profile_sums straight_profile(const fr_chart *chart, double from, double to) {
    const fr_surface *surface = &chart->surface;
    double slope = surface->kind == FR_CONE ? fr_tan(surface->angle) : 0, stretch = chart->scale.v;
    double middle = (from + to) / 2, height = to - from, spread = height * height / 12;
    double r = surface->radius + slope * middle;
    return (profile_sums){.r_ds = stretch * height * r,
                          .rr_ds = stretch * height * (r * r + slope * slope * spread),
                          .rh_ds = stretch * height * (r * middle + slope * spread),
                          .r_dh = height * r,
                          .r_dr = height * r * slope,
                          .r_sweep = height * r * surface->radius};
}

/* For r = big + a cos v and h = a sin v. */
static profile_sums round_profile(double big, double a, double from, double to) {
    fr_uv start = fr_unit_at(from), end = fr_unit_at(to);
    double s0 = start.v, c0 = start.u, s1 = end.v, c1 = end.u;
    double one = to - from, cosine = s1 - s0, sine = c0 - c1;
    double cos_cos = (one + s1 * c1 - s0 * c0) / 2, sin_cos = (s1 * s1 - s0 * s0) / 2;
    double r = big * one + a * cosine, r_cos = big * cosine + a * cos_cos;
    double r_sin = big * sine + a * sin_cos;
    return (profile_sums){.r_ds = a * r,
                          .rr_ds = a * (big * r + a * r_cos),
                          .rh_ds = a * a * r_sin,
                          .r_dh = a * r_cos,
                          .r_dr = -a * r_sin,
                          .r_sweep = a * (big * r_cos + a * r)};
}

/* The strip up to v, summed over angles whose measure is `turn` and whose directions, in the
 * frame, add up to `spoke`. */
static fr_moments revolved_strip(const integration *in, double v, double turn, fr_uv spoke) {
    const fr_surface *surface = &in->chart->surface;
    const fr_frame *frame = &surface->frame;
    profile_sums p = surface->kind <= FR_CONE ? straight_profile(in->chart, in->base, v)
                     : surface->kind == FR_SPHERE
                         ? round_profile(0, surface->radius, in->base, v)
                         : round_profile(surface->radius, surface->minor, in->base, v);
    fr_vec origin = fr_sub(frame->origin, in->reference);
    fr_vec local = {spoke.u * p.rr_ds, spoke.v * p.rr_ds, turn * p.rh_ds};
    fr_vec facing = {spoke.u * p.r_dh, spoke.v * p.r_dh, -turn * p.r_dr};
    return (fr_moments){turn * p.r_ds,
                        fr_along(fr_direction_to_world(frame, local), origin, turn * p.r_ds),
                        turn * p.r_sweep + fr_dot(origin, fr_direction_to_world(frame, facing))};
}

static fr_uv upright(const integration *in, fr_uv at) {
    return in->along_u ? (fr_uv){at.v, at.u} : at;
}

static bool has_closed_form(const integration *in) {
    return in->chart->surface.kind <= FR_TORUS && !in->along_u;
}

static fr_moments density(const integration *in, const fr_surface_jet *jet) {
    fr_vec p = fr_sub(jet->point, in->reference), facing = fr_cross(jet->du, jet->dv);
    double area = fr_length(facing);
    return (fr_moments){area, fr_scale(p, area), fr_dot(p, facing)};
}

/* `top` is upright, as are all the positions below. */
static fr_moments strip(const integration *in, fr_uv top) {
    if (has_closed_form(in))
        return revolved_strip(in, top.v, 1, fr_unit_at(top.u));
    fr_moments sum = {0};
    double from = fr_min(in->base, top.v), end = fr_max(in->base, top.v);
    double sign = top.v < in->base ? -1 : 1, shortest = in->height / MOST_STRIP_STRETCHES;
    for (int i = 0; end - from > 1e-9 * in->height && i < 4 * MOST_STRIP_STRETCHES; i++) {
        double to = fr_min(fr_grid_line_after(in->chart, in->along_u, from + shortest), end);
        double stops[FR_GAUSS_POINTS];
        fr_surface_jet jets[FR_GAUSS_POINTS];
        for (int k = 0; k < FR_GAUSS_POINTS; k++)
            stops[k] = from + (to - from) * fr_gauss_rule[k].at;
        fr_surface_derivatives_along(&in->chart->surface, in->along_u, top.u, stops,
                                     FR_GAUSS_POINTS, jets);
        for (int k = 0; k < FR_GAUSS_POINTS; k++)
            add_scaled(&sum, density(in, &jets[k]), sign * (to - from) * fr_gauss_rule[k].weight);
        from = to;
    }
    return sum;
}

static int stretches_crossed(const integration *in, fr_uv a, fr_uv b) {
    int across =
        fr_grid_stretches(in->chart, !in->along_u, (fr_range){fr_min(a.u, b.u), fr_max(a.u, b.u)},
                          MOST_PIECE_STRETCHES);
    int up =
        fr_grid_stretches(in->chart, in->along_u, (fr_range){fr_min(a.v, b.v), fr_max(a.v, b.v)},
                          MOST_STRIP_STRETCHES);
    return across > up ? across : up;
}

static void add_straight(const integration *in, fr_uv a, fr_uv b, fr_moments *sum) {
    if (fabs(b.u - a.u) <= 1e-12 * in->width)
        return;
    if (has_closed_form(in) && fabs(b.v - a.v) <= 1e-6 * in->height) {
        fr_uv start = fr_unit_at(a.u), end = fr_unit_at(b.u);
        fr_uv spoke = {end.v - start.v, start.u - end.u};
        add_scaled(sum, revolved_strip(in, (a.v + b.v) / 2, b.u - a.u, spoke), 1);
        return;
    }
    if (!has_closed_form(in) && fabs(b.u - a.u) <= 1e-6 * in->width) {
        add_scaled(sum, strip(in, fr_uv_between(a, b, 0.5)), b.u - a.u);
        return;
    }
    int steps = stretches_crossed(in, a, b);
    for (int i = 0; i < steps; i++) {
        fr_checkpoint();
        for (int k = 0; k < FR_GAUSS_POINTS; k++)
            add_scaled(sum, strip(in, fr_uv_between(a, b, (i + fr_gauss_rule[k].at) / steps)),
                       (b.u - a.u) * fr_gauss_rule[k].weight / steps);
    }
}

/* How fast the parameters change for a velocity along the surface. Zero at a pole. */
static fr_uv parameter_rates(const fr_chart *chart, fr_uv at, fr_vec velocity) {
    fr_surface_jet jet = fr_surface_derivatives(&chart->surface, at);
    double uu = fr_dot(jet.du, jet.du), uv = fr_dot(jet.du, jet.dv), vv = fr_dot(jet.dv, jet.dv);
    double on_u = fr_dot(velocity, jet.du), on_v = fr_dot(velocity, jet.dv);
    double determinant = uu * vv - uv * uv;
    if (!(determinant > 1e-14 * uu * vv))
        return (fr_uv){0, 0};
    return (fr_uv){(on_u * vv - on_v * uv) / determinant, (on_v * uu - on_u * uv) / determinant};
}

/* A point of the boundary: the upright v that its strip reaches, and how fast its u changes. */
typedef struct {
    fr_uv top;
    double rate;
    fr_uv spoke; /* for a closed form, this stands for top.u */
} crossing;

static crossing crossing_at(const integration *in, const fr_vec jet[2], fr_uv guess) {
    const fr_surface *surface = &in->chart->surface;
    if (surface->kind == FR_CYLINDER) {
        fr_vec p = fr_to_local(&surface->frame, jet[0]);
        fr_vec velocity = fr_direction_to_local(&surface->frame, jet[1]);
        double across = sqrt(p.x * p.x + p.y * p.y);
        fr_uv spoke = across > 0 ? (fr_uv){p.x / across, p.y / across} : (fr_uv){1, 0};
        return (crossing){
            {guess.u, p.z}, (spoke.u * velocity.y - spoke.v * velocity.x) / surface->radius, spoke};
    }
    fr_uv at = fr_chart_project(in->chart, jet[0], guess);
    return (crossing){upright(in, at), upright(in, parameter_rates(in->chart, at, jet[1])).u,
                      has_closed_form(in) ? fr_unit_at(at.u) : (fr_uv){0, 0}};
}

static fr_moments strip_up_to(const integration *in, const crossing *c) {
    return has_closed_form(in) ? revolved_strip(in, c->top.v, 1, c->spoke) : strip(in, c->top);
}

static void add_curved(const integration *in, const fr_piece *piece, fr_moments *sum) {
    const fr_curve *curve = in->solid->edges.items[piece->edge].curve;
    fr_uv a = upright(in, piece->from), b = upright(in, piece->to);
    crossing middle = {0};
    int steps = has_closed_form(in) ? 1 : stretches_crossed(in, a, b);
    /* A few stretches are long, and the rule must not straddle their knots; many can pair off. */
    if (steps > 4)
        steps = (steps + 1) / 2;
    double duration = piece->t_to - piece->t_from, travelled = 0;
    for (int i = 0; i < steps; i++) {
        fr_checkpoint();
        for (int k = 0; k < FR_GAUSS_POINTS; k++) {
            double share = (i + fr_gauss_rule[k].at) / steps;
            fr_vec jet[3];
            fr_curve_derivatives(curve, piece->t_from + share * duration, 1, jet);
            crossing here = crossing_at(in, jet, fr_uv_between(piece->from, piece->to, share));
            double step = here.rate * duration * fr_gauss_rule[k].weight / steps;
            if (share <= 0.5)
                middle = here;
            if (fabs(step) <= 1e-9 * in->width)
                continue;
            add_scaled(sum, strip_up_to(in, &here), step);
            travelled += step;
        }
    }
    /* Edges miss their vertices and surfaces by a little; the boundary must still close. */
    double missed = b.u - a.u - travelled;
    if (fabs(missed) > 1e-8 * in->width)
        add_scaled(sum, strip_up_to(in, &middle), missed);
}

/* Where there is a choice, strips go the way that has fewer knots. */
static bool strips_along_u(const fr_region *region) {
    const fr_chart *chart = &region->chart;
    if (region->goes_round || chart->surface.kind <= FR_TORUS)
        return region->along_u;
    return fr_grid_stretches(chart, true, region->bounds.u, 1000) <
           fr_grid_stretches(chart, false, region->bounds.v, 1000);
}

static fr_moments curved_moments(fr_solid *solid, fr_index face, fr_vec reference) {
    const fr_region *region = fr_face_region(solid, face);
    integration in = {solid, &region->chart, reference, strips_along_u(region), INFINITY, 0, 0};
    fr_uv size = upright(&in, (fr_uv){region->bounds.u.high - region->bounds.u.low,
                                      region->bounds.v.high - region->bounds.v.low});
    in.width = size.u;
    in.height = size.v;
    for (int i = 0; i < region->count; i++)
        in.base = fr_min(in.base, upright(&in, region->pieces[i].from).v);
    fr_moments sum = {0};
    for (int i = 0; i < region->count; i++) {
        const fr_piece *piece = &region->pieces[i];
        if (piece->edge == FR_NONE)
            add_straight(&in, upright(&in, piece->from), upright(&in, piece->to), &sum);
        else
            add_curved(&in, piece, &sum);
    }
    double sign = in.along_u ? region->chart.sense : -region->chart.sense;
    return (fr_moments){sign * sum.area, fr_scale(sum.moment, sign),
                        sign * region->chart.sense * sum.flux};
}

/* The direction along which the loops enclose most. */
static fr_vec mean_normal(const fr_solid *solid, const fr_use *uses, int count, fr_vec origin) {
    return fr_unit((fr_vec){fr_flat_area_of(solid, uses, count, origin, (fr_vec){1, 0, 0}).area,
                            fr_flat_area_of(solid, uses, count, origin, (fr_vec){0, 1, 0}).area,
                            fr_flat_area_of(solid, uses, count, origin, (fr_vec){0, 0, 1}).area});
}

static fr_moments flat_moments(const fr_solid *solid, fr_index index, fr_vec reference) {
    const fr_face *face = &solid->faces.items[index];
    fr_slice slice = fr_face_uses(solid, index);
    if (slice.count == 0)
        return (fr_moments){0};
    const fr_use *uses = solid->uses.items + slice.first;
    fr_vec origin = fr_vertex_point(solid, fr_use_start(solid, uses[0]));
    const fr_frame *frame = &face->surface->frame;
    bool plane = face->surface->kind == FR_PLANE;
    fr_vec normal = plane ? fr_scale(frame->z, face->reversed ? -1 : 1)
                          : mean_normal(solid, uses, slice.count, origin);
    fr_flat_area flat = fr_flat_area_of(solid, uses, slice.count, origin, normal);
    fr_vec moment = fr_along(flat.moment, fr_sub(origin, reference), flat.area);
    double height = fr_dot(fr_sub(plane ? frame->origin : origin, reference), normal);
    return (fr_moments){flat.area, moment, height * flat.area};
}

fr_moments fr_face_moments(fr_solid *solid, fr_index face, fr_vec reference) {
    fr_surface_kind kind = solid->faces.items[face].surface->kind;
    if (kind == FR_PLANE || kind == FR_UNSUPPORTED)
        return flat_moments(solid, face, reference);
    return curved_moments(solid, face, reference);
}
